//! Turns each check that takes a lab into one test for every lab, so that `./x lab NAME` can run one lab's alone.

macro_rules! tests_of_one_lab {
    ($lab:ident: $($file:ident::$check:ident),* $(,)?) => {
        mod $lab {
            $(
                #[test]
                fn $check() {
                    crate::conformance::$file::$check(crate::labs::find(stringify!($lab)).unwrap());
                }
            )*
        }
    };
}

macro_rules! tests_of_labs {
    ($($lab:ident),*) => {
        $(tests_of_one_lab! {
            $lab:
            arguments::each_argument_is_whole_and_holds_on_its_example,
            arguments::each_argument_copes_with_other_runs,
            extremes::each_parameter_at_each_limit,
            extremes::each_algorithms_parameter_at_each_limit,
            extremes::each_parameter_past_its_limits_is_refused_by_name,
            large::lists_that_stay_text_give_the_same_report_and_link,
            snapshots::pictures_are_as_stored,
            verdicts::every_algorithm_has_an_idea_and_every_run_a_summary,
            replay::traced_equals_silent,
            replay::seeking_equals_playing,
            replay::a_pane_gives_the_same_numbers_whatever_stands_beside_it,
            replay::every_pseudocode_line_is_reached_by_some_presets_input,
            games::every_question_has_a_right_answer_and_its_prompt_gives_nothing_away,
            games::a_game_is_drawn_and_travels_in_its_link_and_its_file,
            games::an_adversary_starts_from_nothing_and_has_an_arrival_to_send,
            verdicts::no_valid_pane_beats_the_offline_answer_on_a_preset_or_its_first_arrivals,
            pictures::every_preset_draws_within_its_pane,
            policies::the_lab_fills_in_what_has_no_default,
            policies::options_are_legal,
            rules::each_starter_runs_and_decides_as_its_algorithm_does,
            rules::a_rule_is_drawn_replayed_played_against_and_passed_on,
            rules::a_rule_sees_only_what_has_arrived,
        })*

        #[test]
        fn every_lab_is_listed_here() {
            let all: Vec<&str> = crate::labs::ALL.iter().map(|lab| lab.id).collect();
            assert_eq!(all, [$(stringify!($lab)),*]);
        }
    };
}

tests_of_labs!(
    bins, hashing, routing, machines, balancing, packing, knapsack, admission, multicast, spread,
    queues
);
