//! Heat, pipes and swirl, the other elements, stabilisation, and steady solves.

mod support;

mod fields {
    mod elements;
    mod forces;
    mod heat;
    mod pipes;
    mod reference;
    mod steady;
}
