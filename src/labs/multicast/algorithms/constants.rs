//! The number of levels, the base of the prices, and the credit that a unit of cost takes.

use super::Input;

#[derive(Clone, Copy)]
pub(in crate::labs::multicast) struct Constants {
    /// L.
    pub(in crate::labs::multicast) levels: usize,
    /// μ.
    pub(in crate::labs::multicast) base: f64,
    /// d.
    pub(in crate::labs::multicast) density: f64,
    pub(in crate::labs::multicast) classroom: bool,
}

/// The paper's u, which it takes to be the same on every link.
pub(super) fn least_capacity(input: &Input) -> f64 {
    input.network.capacities.iter().copied().reduce(f64::min).unwrap_or(1.0)
}

impl Constants {
    pub(super) fn named(name: &str, input: &Input) -> Self {
        let (graph, capacity) = (&input.network.graph, least_capacity(input));
        if name == "classroom" {
            return Self { levels: 3, base: 16.0, density: 0.2 / capacity, classroom: true };
        }
        let (edges, [log_nodes, log_groups]) =
            (graph.edges().max(1) as f64, [graph.nodes(), input.roots.len()].map(|count| libm::log2(count as f64)));
        let levels = (log_nodes + log_groups - 1e-9).ceil().max(1.0);
        // With one group or one node a logarithm would be 0, and so would μ or the divisor of d.
        let base = 4.0 * crate::math::power(edges, 6) * crate::math::power(log_groups.max(1.0), 2);
        let density = 1.0 / (edges * capacity * 6.0 * levels * log_nodes.max(1.0));
        Self { levels: levels as usize, base, density, classroom: false }
    }

    /// p_j, in proportion to 2^j, for a level counted from 0.
    pub(in crate::labs::multicast) fn chance_of(&self, level: usize) -> f64 {
        libm::exp2(level as f64) / (libm::exp2(self.levels as f64) - 1.0)
    }
}
