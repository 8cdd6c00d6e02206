"""Forces on pipes: wall stress, thrust, buried loads and materials."""
