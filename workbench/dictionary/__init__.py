"""The language as a whole: its words listed, sampled, counted, or multiplied out into a transducer."""
