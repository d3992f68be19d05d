"""A failing case has quick fixes, which are edits to the text as the editor has it."""

import pytest
from lsprotocol import types
from support.serving import Editor

SAVED = "alphabet { a d r t +:0 }\n"
UNSAVED = "generator>>rad\nrat\ngenerator>>rad+a\nrada\n" + SAVED.rstrip()


@pytest.mark.thorough
def test_the_quick_fix_mends_an_unsaved_transcript(write, tmp_path):
    file = write("mine/grammar.tlm", SAVED).resolve()
    uri = file.as_uri()
    with Editor(tmp_path) as editor:
        [failure] = editor.open(uri, UNSAVED)

        def actions(trigger):
            context = types.CodeActionContext([failure], trigger_kind=trigger)
            params = types.CodeActionParams(types.TextDocumentIdentifier(uri), failure.range, context)
            return editor.ask("text_document_code_action", params)

        assert not actions(types.CodeActionTriggerKind.Automatic)
        [action] = actions(types.CodeActionTriggerKind.Invoked)
        assert action.title == 'Add the rule "Devoicing": d:t <=> _ #'
        [edit] = action.edit.changes[uri]
        assert edit.range.start == edit.range.end == types.Position(4, len(SAVED.rstrip()))
        assert editor.change(uri, UNSAVED + edit.new_text) == []
    assert file.read_text("utf-8") == SAVED
