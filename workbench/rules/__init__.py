"""Two-level rules to automata, in stages that pass plain data.

    description   --resolution-->  subrules   (names looked up, variables filled in)
    subrules      --demands----->  demands    (one for each half of an operator)
    demands       --operators--->  automata   (gathered by `compiler` into a RuleSet)

`machine` runs the automata together, and `relaxed` runs them less strictly. `violations` and `witnesses`
answer questions about them.
"""
