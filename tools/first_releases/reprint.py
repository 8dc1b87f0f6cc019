"""What manualgen/review/reprint.py is to releases 0.2.1 and 0.3.0, which had no such module."""

import json
import pickle
import sys

from manualgen.booklet.manual import manual_pdf
from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.results.model import Results
from manualgen.review.read_back import read_back
from manualgen.version import VERSION

if VERSION == "0.2.1":
    from manualgen.booklet.language import choose_language
    from manualgen.booklet.proof import Proof as EmbeddedFiles
    from manualgen.booklet.proof import Since as ChangesSinceRevision

    from manualgen.booklet.manual import Setting as PrintOptions
else:
    from manualgen.booklet.embedded import ChangesSinceRevision, EmbeddedFiles
    from manualgen.booklet.manual import PrintOptions
    from manualgen.i18n.language import choose_language

order = pickle.load(sys.stdin.buffer)
results = read_back(Results, json.loads(order["results"]))
style = Style(order["style"])
language = choose_language(order["languages"], Place(order["file"]), style.catalogues())
language = language.citing(results.basis.rules.resolution)
since = ChangesSinceRevision.model_validate_json(order["since"]) if order["since"] else None
options = PrintOptions(language, order["paper"], style, since)
embedded = EmbeddedFiles(order["inputs"], order["results"])
sys.stdout.buffer.write(manual_pdf(results, embedded, options))
