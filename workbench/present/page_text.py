"""Makes the text of a finished page fit to be looked at, in any script. See `model/display.py`.

It is done with markup and style alone, so what is copied from a page is just what the author wrote.
"""

from __future__ import annotations

import re
from html import unescape

from markupsafe import escape

from workbench.model.display import DOTTED_CIRCLE, Part, pieces

# Every < and > in a user's text has been escaped, so those that are left belong to our own markup.
# A template may write > in an attribute's value, as in a prompt, and that does not end the tag.
_REST_OF_TAG = r'(?:[^>"]++|"[^"]*+")*+>'
# The elements named here can hold no markup. A picture's labels are done when it is drawn.
_MARKUP_OR_TEXT = re.compile(
    rf"<(script|style|title|textarea|svg)\b.*?</\1>|<option\b{_REST_OF_TAG}[^<]*|<{_REST_OF_TAG}"
    r"|(?P<text>[^<]+)",
    re.DOTALL,
)


def with_readable_text(page: str) -> str:
    return _MARKUP_OR_TEXT.sub(_readable, page)


def _readable(match: re.Match[str]) -> str:
    if match["text"] is None or match["text"].isascii():
        return match[0]
    html = ""
    for piece in pieces(unescape(match["text"])):
        inner = "".join(map(_part_html, piece.parts))
        html += f'<bdi dir="rtl">{inner}</bdi>' if piece.is_right_to_left else inner
    return html


def _part_html(part: Part) -> str:
    text = str(escape(part.text))
    if not part.is_lone:
        return text
    # The style shows the attribute in place of the content.
    return f'<span class="mark" data-shown="{DOTTED_CIRCLE}{text}"><span>{text}</span></span>'
