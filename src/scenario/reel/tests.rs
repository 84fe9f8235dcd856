use super::*;
use crate::conformance::support::scenario;
use crate::math::random::Stream;
use crate::scene::Shape;

fn frames_of(link: &str, from: u64, to: u64, seconds: f64) -> Vec<Frame> {
    let scenario = scenario(link);
    let instance = scenario.prepare().unwrap();
    let cut = Cut::new(from, to, Some(seconds), instance.facts().steps).unwrap();
    let mut reel = Reel::new(&scenario, instance, cut);
    let mut frames = Vec::new();
    while reel.frames_made() < reel.frames() {
        frames.extend(reel.work().unwrap());
    }
    frames
}

fn words(frame: &Frame) -> String {
    let shapes = frame
        .poster
        .scenes
        .iter()
        .flat_map(|(_, scene)| &scene.shapes);
    let text = |shape: &Shape| match shape {
        Shape::Text { text, .. } => Some(format!("{text} ")),
        _ => None,
    };
    shapes.filter_map(text).collect()
}

#[test]
fn a_reel_shows_every_step_of_its_range_in_its_time() {
    let frames = frames_of("lab=machines", 3, 7, 4.0);
    let counters = (0..=12).map(|job| format!("Job {job} of 12"));
    let shown =
        counters.filter(|counter| frames.iter().any(|frame| words(frame).contains(counter)));
    assert_eq!(
        Vec::from_iter(shown),
        (3..=7)
            .map(|job| format!("Job {job} of 12"))
            .collect::<Vec<_>>()
    );
    let moving = &frames[1..frames.len() - 1];
    assert!((390..=400).contains(&moving.iter().map(|frame| frame.delay).sum::<u16>()));
    let changes = frames
        .windows(2)
        .filter(|pair| pair[0].poster.scenes != pair[1].poster.scenes);
    assert!(changes.count() > 12, "the steps are animated");
}

#[test]
fn every_lab_can_be_filmed_to_its_end() {
    for lab in crate::labs::ALL {
        let link = format!("lab={}&{}", lab.id, lab.presets[0].link);
        let steps = scenario(&link).prepare().unwrap().facts().steps;
        let frames = frames_of(&link, 0, steps, 2.0);
        assert!(words(frames.last().unwrap()).contains(&format!("{0} of {0}", count(steps))));
        assert!(
            frames
                .iter()
                .all(|frame| frame.poster.size == frames[0].poster.size)
        );
    }
}

#[test]
fn the_last_frame_of_a_whole_run_says_who_won() {
    let frames = frames_of("lab=bins&bins=1000&panes=one-choice,greedy", 0, 1000, 1.0);
    let ending = words(frames.last().unwrap());
    assert!(ending.find("Loses.").unwrap() < ending.find("Wins.").unwrap());
    assert!(!words(&frames[frames.len() - 2]).contains("Wins."));
}

#[test]
fn a_cut_must_lie_within_the_run_and_the_limit() {
    assert!(Cut::new(0, 40, Some(60.0), 40).is_ok());
    for (from, to, seconds, cause) in [
        (0, 41, 5.0, "past the end"),
        (50, 40, 5.0, "step 50 is past the end"),
        (7, 7, 5.0, "later step"),
        (0, 40, 60.1, "1 to 60 seconds"),
        (0, 40, f64::NAN, "1 to 60 seconds"),
    ] {
        let refusal = Cut::new(from, to, Some(seconds), 40).err().unwrap();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn a_decoder_gets_back_each_frame_that_has_few_colours() {
    let mut dice = Stream::new(1, 0).dice(0);
    let mut encoder = Encoder::new(Point::new(30.0, 20.0)).unwrap();
    let mut frames = vec![vec![255; 4 * 600]];
    for changes in [200, 0, 1, 40] {
        let mut frame = frames.last().unwrap().clone();
        for _ in 0..changes {
            frame[4 * dice.below(600) as usize] = dice.below(256) as u8;
        }
        frames.push(frame);
    }
    for frame in &frames {
        encoder.add(frame.clone(), 8).unwrap();
    }
    let file = encoder.finish().unwrap();

    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(&file[..]).unwrap();
    let mut screen = vec![0; 4 * 600];
    for expected in frames {
        let frame = decoder.read_next_frame().unwrap().unwrap();
        let rows = screen[4 * 30 * frame.top as usize..].chunks_mut(4);
        for (shown, pixel) in rows
            .zip(frame.buffer.chunks(4))
            .filter(|(_, pixel)| pixel[3] > 0)
        {
            shown.copy_from_slice(pixel);
        }
        assert_eq!(screen, expected);
    }
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
}
