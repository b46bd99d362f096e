//! Training the relaxation network on whole utterances, by both rules side by side.

use super::augment::Studio;
use super::corpus::Recording;
use super::{between, chance};
use crate::labs::speech::model::builder::Builder;
use crate::labs::speech::model::estimator::Estimator;
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::learning::{TracedRun, Truth};
use crate::labs::speech::model::relaxation::{SWEEPS, Settings, Setup, State};
use crate::labs::speech::model::weights::{Pace, Rule, Weights};
use crate::math::random::{Random, Stream};

const TOP_PACE: f32 = 0.01;
const STRONGEST: f32 = 1.3;
/// Notes are taken once between each two of these sweeps.
const STAGES: [usize; 6] = [0, 2, 5, 10, 20, SWEEPS];

/// The weights for each of [`Rule::ALL`], after `count` new utterances.
pub fn train(
    recordings: &[Recording],
    estimator: &Estimator,
    count: usize,
    random: &mut Random,
) -> [Weights; 2] {
    let (studio, settings) = (Studio::default(), Settings::new(&[], true));
    let mut all = Rule::ALL.map(|(_, rule)| Weights::untrained(rule, random));
    for index in 0..count {
        // The perceptron knows these recordings. Changed beyond what it has met, they are
        // misheard as a stranger's would be.
        let strength = between(random, 0.0, STRONGEST);
        let (frames, mut truth) = studio.utterance(recordings, 4, strength, random);
        let grammar = grammar(&truth.words(), random);
        let network = Builder::new(estimator.estimate_all(&frames), &grammar).finish();
        if !grammar.allows(&truth.words()) {
            let best = network.phrases.first().map(|phrase| network.said(phrase));
            match best.and_then(|words| Truth::laid(&network, &words)) {
                Some(allowed) => truth = allowed,
                None => continue,
            }
        }
        let moment = |stage: &[usize]| stage[0] + random.below(stage[1] - stage[0]);
        let moments: Vec<usize> = STAGES.windows(2).map(moment).collect();
        let pace = TOP_PACE * (1.0 - index as f32 / count as f32);
        for weights in &mut all {
            let order = Random::nth(0, Stream::Updates, index as u64);
            let mut run = TracedRun::new(State::new(&network, order), &moments);
            while run.work(Setup { network: &network, weights, settings: &settings }).is_going() {}
            run.learn(&network, &truth, weights, Pace { own: pace, common: pace / 2.0 });
        }
    }
    all
}

/// Mostly any digits; else the true length, or a list of near misses with or without the truth.
fn grammar(said: &[u8], random: &mut Random) -> Grammar {
    if said.is_empty() || chance(random, 0.75) {
        return Grammar::Any;
    }
    if chance(random, 0.4) {
        return Grammar::Length(said.len());
    }
    let mut numbers = vec![said.to_vec(); 1 + random.below(6)];
    for number in numbers.iter_mut().skip(usize::from(chance(random, 0.6))) {
        number[random.below(said.len())] = random.below(10) as u8;
    }
    Grammar::Numbers(numbers.into())
}
