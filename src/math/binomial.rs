//! Draws the number of successes in many trials, by the methods BINV and BTPE of Kachitvichyanukul and Schmeiser,
//! "Binomial Random Variate Generation".
//!
//! `rand_distr` has these too, but it takes its logarithms from the system whenever `num-traits` has its feature `std`,
//! and our libraries for charts, linear programs and rules all turn that on. Here they come from `libm`, so they are
//! the same on every machine. Stored experiments rely on these being the very draws of `rand_distr` 0.6.0, which a
//! test checks.

use super::random::Dice;

/// With fewer successes than this to expect, counting up from 0 is quickest.
const FEW: f64 = 10.0;

pub(super) fn draw(dice: &mut Dice, trials: u64, chance: f64) -> u64 {
    if chance > 0.5 {
        return trials - draw(dice, trials, 1.0 - chance);
    }
    let mean = trials as f64 * chance;
    if mean >= FEW {
        Hat::over(trials, chance).draw(dice)
    } else if trials == 0 || chance <= 0.0 || chance.is_nan() {
        0
    } else if 1.0 - chance == 1.0 {
        poisson(dice, mean)
    } else {
        count_up(dice, trials, chance)
    }
}

/// For a chance that is lost in rounding next to 1. It counts the arrivals of a Poisson process in one unit of time.
fn poisson(dice: &mut Dice, mean: f64) -> u64 {
    let (floor, mut product) = (libm::exp(-mean), 1.0);
    let arrives = |_: &u64| {
        product *= dice.unit();
        product > floor
    };
    (0..).take_while(arrives).count() as u64
}

/// P[k successes] / P[k − 1 successes].
fn rise(trials: u64, chance: f64, successes: u64) -> f64 {
    let odds = chance / (1.0 - chance);
    (trials as f64 + 1.0) * odds / successes as f64 - odds
}

/// Takes the chances of 0, 1, 2, … successes from a random number until it is used up.
fn count_up(dice: &mut Dice, trials: u64, chance: f64) -> u64 {
    /// Only rounding error can lead this far, and then the count starts again.
    const MOST: u64 = 110;
    loop {
        let (mut left, mut mass) = (dice.unit(), libm::pow(1.0 - chance, trials as f64));
        for successes in 0..=MOST {
            if left <= mass {
                return successes;
            }
            left -= mass;
            mass *= rise(trials, chance, successes + 1);
        }
    }
}

/// A shape that lies above the distribution, which is scaled to 1 at its mode. It has a triangle in the middle, a
/// slanted band above that, and an exponential tail on each side. A random point of it that is under the
/// distribution too is a fair draw.
struct Hat {
    trials: u64,
    chance: f64,
    variance: f64,
    mode: u64,
    /// Half the triangle's width, which is also its area.
    half_width: f64,
    band_height: f64,
    /// How fast the left tail and the right tail fall.
    slopes: [f64; 2],
}

impl Hat {
    fn over(trials: u64, chance: f64) -> Self {
        let (mean, miss) = (trials as f64 * chance, 1.0 - chance);
        let peak = mean + chance;
        let half_width = (2.195 * (mean * miss).sqrt() - 4.6 * miss).floor() + 0.5;
        let [left, right] = [-half_width, half_width].map(|side| peak.floor() + 0.5 + side);
        let slopes = [
            (peak - left) / (peak - left * chance),
            (right - peak) / (right * miss),
        ];
        Self {
            trials,
            chance,
            variance: mean * miss,
            mode: peak as u64,
            half_width,
            band_height: 0.134 + 20.5 / (15.3 + peak.floor()),
            slopes: slopes.map(|slope| slope * (1.0 + 0.5 * slope)),
        }
    }

    fn draw(&self, dice: &mut Dice) -> u64 {
        let middle = self.mode as f64 + 0.5;
        let (left, right) = (middle - self.half_width, middle + self.half_width);
        // The areas of the pieces, each with those before it.
        let triangle = self.half_width;
        let band = triangle * (1.0 + 2.0 * self.band_height);
        let left_tail = band + self.band_height / self.slopes[0];
        let whole = left_tail + self.band_height / self.slopes[1];
        loop {
            let (area, share) = (dice.coarse_unit() * whole, dice.coarse_unit());
            let (place, height) = if area <= triangle {
                return (middle - triangle * share + area) as u64;
            } else if area <= band {
                let place = left + (area - triangle) / self.band_height;
                (
                    place,
                    share * self.band_height + 1.0 - (place - middle).abs() / triangle,
                )
            } else if area <= left_tail {
                (
                    left + libm::log(share) / self.slopes[0],
                    share * ((area - band) * self.slopes[0]),
                )
            } else {
                (
                    right - libm::log(share) / self.slopes[1],
                    share * ((area - left_tail) * self.slopes[1]),
                )
            };
            let successes = place as u64;
            let is_possible = place >= 0.0 && successes <= self.trials && height <= 1.0;
            if is_possible && self.is_under_the_distribution(successes, height) {
                return successes;
            }
        }
    }

    fn is_under_the_distribution(&self, successes: u64, height: f64) -> bool {
        let distance = successes.abs_diff(self.mode) as f64;
        if distance <= 20.0 || distance >= 0.5 * self.variance - 1.0 {
            let rise = |successes: u64| rise(self.trials, self.chance, successes);
            let up = (self.mode + 1..=successes).fold(1.0, |mass, next| mass * rise(next));
            return height <= (successes + 1..=self.mode).fold(up, |mass, next| mass / rise(next));
        }
        // The normal curve is within this margin of the distribution's logarithm, which nearly always settles it.
        let normal = -0.5 * distance * distance / self.variance;
        let skew = (distance * (distance / 3.0 + 0.625) + 1.0 / 6.0) / self.variance;
        let margin = (distance / self.variance) * (skew + 0.5);
        let level = libm::log(height);
        level < normal - margin || (level <= normal + margin && level <= self.log_mass(successes))
    }

    /// By Stirling's series for the four factorials.
    fn log_mass(&self, successes: u64) -> f64 {
        let correction = |count: f64| {
            let term = |inner: f64, constant: f64| constant - inner / (count * count);
            [99.0, 132.0, 462.0, 13860.0].into_iter().fold(140.0, term) / count / 166_320.0
        };
        let [hits, modal_hits] = [successes, self.mode].map(|count| (count + 1) as f64);
        let [misses, modal_misses] =
            [successes, self.mode].map(|count| (self.trials - count + 1) as f64);
        let odds = misses * self.chance / (hits * (1.0 - self.chance));
        (modal_hits - 0.5) * libm::log(modal_hits / hits)
            + (modal_misses - 0.5) * libm::log(modal_misses / misses)
            + (hits - modal_hits) * libm::log(odds)
            + correction(modal_hits)
            + correction(modal_misses)
            - correction(hits)
            - correction(misses)
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Binomial, Distribution};

    use crate::math::random::Stream;

    #[test]
    fn draws_are_those_of_the_library_that_stored_experiments_were_made_with() {
        let stream = Stream::new(3, 0);
        let sizes = [
            1,
            7,
            25,
            60,
            400,
            100_000,
            1_000_000_000_000,
            16_000_000_000_000,
        ];
        for (index, trials) in (0..).zip(sizes) {
            let mut dice = stream.dice(index);
            let mut generator = rand_xoshiro::SplitMix64::seed_from_u64(stream.bits(index));
            for chance in [0.0, 1e-17, 3e-13, 1e-5, 0.03, 0.37, 0.5, 0.81, 1.0] {
                let library = Binomial::new(trials, chance).unwrap();
                for _ in 0..20_000 {
                    let expected = library.sample(&mut generator);
                    assert_eq!(
                        dice.binomial(trials, chance),
                        expected,
                        "{trials}, {chance}"
                    );
                }
            }
        }
    }
}
