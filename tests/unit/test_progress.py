from types import SimpleNamespace

from payback import progress


def test_a_fit_speaks_only_after_ten_seconds_of_silence(monkeypatch):
    clock, lines = SimpleNamespace(now=0), []
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(progress.LOG, "info", lambda text, doing: lines.append(text % doing))
    fit = progress.Progress()
    fit.start()
    for clock.now in (3, 9, 11, 15, 22):
        fit.tell(f"at {clock.now}")
    assert lines == ["Payback: at 11.", "Payback: at 22."]
