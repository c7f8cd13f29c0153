from protokoll.basics.cache import cached


def test_a_stored_value_is_not_computed_again(tmp_path, monkeypatch):
    monkeypatch.setenv("PROTOKOLL_CACHE", str(tmp_path))
    assert cached("key", lambda: (1, "a")) == [1, "a"]
    assert cached("key", lambda: "other") == [1, "a"]


def test_a_damaged_entry_changes_no_result(tmp_path, monkeypatch):
    monkeypatch.setenv("PROTOKOLL_CACHE", str(tmp_path))
    cached("key", lambda: 123456)
    (entry,) = tmp_path.glob("*/*")
    for damaged in (entry.read_bytes()[:-2], entry.read_bytes()[:-1] + b"7", b"", b"\xff\x00"):
        entry.write_bytes(damaged)
        assert cached("key", lambda: 123456) == 123456


def test_a_folder_that_cannot_be_written_is_no_error(tmp_path, monkeypatch):
    (tmp_path / "file").write_text("")
    monkeypatch.setenv("PROTOKOLL_CACHE", str(tmp_path / "file" / "cache"))
    assert cached("key", lambda: 5) == 5
