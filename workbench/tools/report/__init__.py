"""A description's report. `contents` gathers what it shows, and `publishing` puts its pages in a folder.

`rule_accounts` tells what each rule does. `word_survey` walks the lexicon with the `watchers`, to count and
find the words. `word_sources` adds others, `rule_examples` and `near_misses` choose among them, and
`shown_words` marks them. `rule_names` spells out sets, and `rule_losses` runs the specs without each rule.

The pages themselves are made by `present.site`.
"""
