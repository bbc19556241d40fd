//! Strongly connected components, without recursion, since a hierarchy may be a chain of any length.

/// The components of a graph, numbered so that no edge leads to a greater number.
pub(crate) struct Components {
    /// The component of each node.
    pub of: Vec<u32>,
    /// The nodes, by component.
    pub order: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl Components {
    /// Gabow's path-based search, from each of `starts` in turn. They must reach every node.
    ///
    /// All that the search first finds below a component comes just before it in the order.
    pub fn new<'a>(
        size: usize,
        starts: impl IntoIterator<Item = u32>,
        successors: impl Fn(u32) -> &'a [u32],
    ) -> Self {
        let (mut of, mut order, mut count) = (vec![NONE; size], Vec::with_capacity(size), 0);
        // The nodes that lack a component, the place of each among them, and the places where one may begin.
        let (mut open, mut places, mut bounds) = (Vec::new(), vec![NONE; size], Vec::new());
        let (mut starts, mut path) = (starts.into_iter(), Vec::<(u32, std::slice::Iter<u32>)>::new());
        loop {
            match path.last_mut().map_or_else(|| starts.next(), |(_, rest)| rest.next().copied()) {
                Some(next) if of[next as usize] != NONE => {}
                Some(next) if places[next as usize] == NONE => {
                    places[next as usize] = open.len() as u32;
                    bounds.push(open.len() as u32);
                    open.push(next);
                    path.push((next, successors(next).iter()));
                }
                Some(next) => while bounds.pop_if(|bound| *bound > places[next as usize]).is_some() {},
                None => {
                    let Some((node, _)) = path.pop() else { return Self { of, order } };
                    if let Some(bound) = bounds.pop_if(|bound| *bound == places[node as usize]) {
                        order.extend(open.drain(bound as usize..).inspect(|&it| of[it as usize] = count));
                        count += 1;
                    }
                }
            }
        }
    }

    /// The nodes of each component, in the order of their numbers.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.order.chunk_by(|&one, &other| self.of[one as usize] == self.of[other as usize])
    }
}
