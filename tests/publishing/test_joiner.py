import pytest

from manualgen.calculator.joiner import UnjoinableScript, joined, modules_of

TOOLS = "const own = 1;\nexport function a() {}\nexport const B = 2;\nexport class C {}\n"


def modules(main, **others):
    files = {"main.js": main, "tools.js": TOOLS} | others
    return modules_of("main.js", files.__getitem__)


def test_each_module_comes_once_after_those_that_it_imports_and_in_its_own_scope():
    main = 'import { d } from "./ui/form.js";\nimport {\n  a,\n  B,\n} from "./tools.js";\n'
    form = 'import { C } from "../tools.js";\nconst own = 3;\nexport const d = own;\n'
    found = modules(main, **{"ui/form.js": form})
    assert [(module.path, module.exports) for module in found] == [
        ("tools.js", ("a", "B", "C")),
        ("ui/form.js", ("d",)),
        ("main.js", ()),
    ]
    assert (
        '$modules["ui/form.js"] = (() => {\nconst { C } = $modules["tools.js"];\n'
        "const own = 3;\nconst d = own;\n\nreturn { d };\n})();"
    ) in joined(found)


def test_types_and_comments_may_speak_of_imports():
    main = '/** @type {import("./x.js").T} */\n// export it\nconst words = { import: 1 };\n'
    assert main in joined(modules(main))


@pytest.mark.parametrize(
    "source",
    [
        'import { a as b } from "./tools.js";',
        'import { own } from "./tools.js";',
        'import * as tools from "./tools.js";',
        'import tools from "./tools.js";',
        'import "./tools.js";',
        'import { a } from "https://example.org/tools.js";',
        'import { a } from "./main.js";',
        'const tools = await import("./tools.js");',
        "const here = import.meta.url;",
        "export default 1;",
        "export let changing = 1;",
        "export { a };",
        "export const { a } = b;",
        'const end = "</SCRIPT>";',
        "// <!--",
    ],
)
def test_a_form_that_cannot_be_joined_is_refused(source):
    with pytest.raises(UnjoinableScript, match=r"main\.js"):
        modules(source + "\n")
