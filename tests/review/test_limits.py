"""An outsider's PDF is read within limits of time and memory, and what we build lies within."""

import os
import subprocess
import sys

import pypdf
import pytest
from pypdf.generic import TextStringObject

from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.errors import InputError, Place
from manualgen.files import allowance, limited_call
from manualgen.review import opening
from manualgen.review.opening import open_manual
from manualgen.review.verifiable import warn_if_too_large_to_verify
from tests.review import bombs
from tests.review.forgery import embedded
from tests.ships import ROOT

MANUAL = ROOT / "tests" / "released" / "0.2.1" / "manual" / "manual.pdf"
# It has no main guard, and caps its memory as `ulimit -v 1500000` does.
SCRIPT = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (1_536_000_000, 1_536_000_000))
import manualgen
try:
    manualgen.verify(sys.argv[1])
except manualgen.InputError as error:
    print(error)
"""


@pytest.fixture
def _short_streams(monkeypatch):
    """Unpacking up to the real limit takes most of a second."""
    monkeypatch.setattr(opening, "MOST_FILE_BYTES", 5_000_000)


def call(name, *arguments, progress=None):
    name = f"tests.review.runaways.{name}"
    return limited_call.call_limited(name, arguments, Place("a.pdf"), progress)


@pytest.mark.parametrize(
    ("plant", "problem"),
    [
        (bombs.content, "contents unpack to more than is read"),
        (bombs.nested_filters, "contents unpack to more than is read"),
        (bombs.image, "contents unpack to more than is read"),
        (bombs.repeated_content, "pages unpack to more than is read"),
        (bombs.forms_in_a_stamp, "pages unpack to more than is read"),
        (bombs.form_in_itself, "nest forms without end"),
    ],
)
@pytest.mark.usefixtures("_short_streams")
def test_a_page_that_asks_for_gigabytes_is_refused_unread(tmp_path, plant, problem):
    with pytest.raises(InputError, match=problem):
        open_manual(bombs.with_bomb(MANUAL, tmp_path / "a.pdf", plant))


@pytest.mark.usefixtures("_short_streams")
def test_an_object_stream_of_gigabytes_is_refused(tmp_path):
    with pytest.raises(InputError, match="contents unpack to more than is read"):
        open_manual(bombs.object_stream(tmp_path / "a.pdf"))


def test_a_script_under_a_cap_on_memory_refuses_an_attachment_of_gigabytes(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    bomb = bombs.with_bomb(MANUAL, tmp_path / "a.pdf", bombs.attachment)
    command = [sys.executable, tmp_path / "script.py", bomb]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, check=True)
    assert done.stdout.startswith(f"{bomb}: the PDF's contents unpack to more than is read")


def test_a_file_of_76_mb_is_read_back(tmp_path):
    def plant(writer):
        file = next(file for file in writer.attachment_list if file.name.endswith("ship.toml"))
        large = bombs.stream(writer, bombs.packed(76), Filter="/FlateDecode")
        file.pdf_object.update(bombs.pdf_value({"EF": {"F": large}}))

    manual = open_manual(bombs.with_bomb(MANUAL, tmp_path / "a.pdf", plant))
    assert len(manual.inputs["ship.toml"]) == 76_000_000


def test_a_build_warns_only_if_it_embeds_more_than_is_read_back(caplog):
    mesh = bytes(160_000_000)
    warn_if_too_large_to_verify(EmbeddedFiles({"hull.obj": mesh}, b""), {})
    assert caplog.messages == []
    warn_if_too_large_to_verify(EmbeddedFiles({"hull.obj": mesh, "holds.obj": mesh}, b""), {})
    assert "embeds 320 MB" in caplog.messages[0]
    caplog.clear()


def renumbered(path, decoy=None):
    writer = pypdf.PdfWriter(clone_from=MANUAL)
    names = writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    for index in range(0, len(names), 2):
        names[index] = TextStringObject(decoy if decoy and not index else f"{index:04}")
    writer.write(path)
    return path


def test_attachments_whose_keys_were_numbered_are_found_by_their_names(tmp_path):
    manual = open_manual(renumbered(tmp_path / "a.pdf"))
    assert sorted(manual.attachments) == sorted(embedded(MANUAL))
    assert manual.results_text == embedded(MANUAL)["results.json"]


def test_a_key_may_not_claim_the_name_of_another_attachment(tmp_path):
    with pytest.raises(InputError, match=r'2 embedded files named "results\.json"'):
        open_manual(renumbered(tmp_path / "a.pdf", decoy="results.json"))


@pytest.mark.usefixtures("limited_processes")
class TestALimitedProcess:
    def test_passes_on_progress_warnings_and_refusals(self, caplog):
        steps = []
        with pytest.raises(InputError, match=r"^a\.pdf: it is wrong\. Mend it\.$"):
            call("talk", "it is wrong", progress=steps.append)
        assert steps == ["Begun"]
        assert caplog.messages == ["100 %"]
        caplog.clear()

    def test_gives_the_result(self):
        assert limited_call.call_limited("math.hypot", (3, 4), Place("a.pdf")) == 5

    def test_is_ended_when_its_time_is_spent(self, monkeypatch):
        monkeypatch.setattr(limited_call, "MOST_REVIEW_SECONDS", 0.05)
        with pytest.raises(InputError, match="takes more time than is allowed"):
            call("compute_for_ever")

    @pytest.mark.parametrize(
        ("name", "problem"),
        [
            ("stall_in_a_step", "takes more time than is allowed"),
            ("crash", "is damaged, or reading it takes more memory"),
        ],
    )
    def test_that_stalls_or_crashes_gives_a_refusal(self, name, problem):
        with pytest.raises(InputError, match=problem):
            call(name)

    @pytest.mark.skipif(sys.platform == "win32", reason="it waits ten minutes for such a process")
    def test_is_ended_though_a_library_keeps_its_watch_from_running(self):
        with pytest.raises(InputError, match="takes more time than is allowed"):
            call("stall_every_thread")

    @pytest.mark.skipif(sys.platform != "linux", reason="elsewhere memory is only watched")
    def test_is_held_to_its_memory(self, monkeypatch):
        monkeypatch.setattr(limited_call, "MOST_REVIEW_BYTES", 300_000_000)
        with pytest.raises(InputError, match="reading the PDF takes more memory"):
            call("hoard")

    def test_does_not_blame_the_pdf_for_a_fault_of_ours(self):
        with pytest.raises(RuntimeError, match=r"(?s)in divide_by_zero.*ZeroDivisionError"):
            call("divide_by_zero")

    @pytest.mark.parametrize("factor", ["much", "0", "nan"])
    def test_needs_a_sound_factor(self, monkeypatch, factor):
        monkeypatch.setenv(limited_call.VARIABLE, factor)
        with pytest.raises(InputError, match=r"MANUALGEN_LIMITS: .* is not a number from 1"):
            call("crash")


def test_a_slow_machine_a_large_manual_and_the_factor_stretch_the_time(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(allowance, "_clock", lambda: now[0])
    monkeypatch.setattr(allowance, "_slowness", lambda: 5.0)
    monkeypatch.setattr(allowance, "limit_processor_time", lambda seconds: None)
    allowed = allowance.Allowance()
    allowed.start(60, factor=2)
    allowed.extend(40)
    with allowed.step(1):
        now[0] = 11
        assert allowed.is_spent
    now[0] = 999
    assert not allowed.is_spent
    now[0] = 1001
    assert allowed.is_spent
