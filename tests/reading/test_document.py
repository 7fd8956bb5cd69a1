import pytest

from pressure import InputError
from pressure.reading.document import read_yaml
from pressure.reading.numbers import number


@pytest.mark.parametrize(
    ("text", "value"),
    [("1e-2", 0.01), ("2/3", 2 / 3), ("0,2", 0.2), ("−5", -5), (" .5 ", 0.5), ("010", 10)],
)
def test_numbers_as_people_type_them(text, value):
    assert number(text) == value


@pytest.mark.parametrize("text", ["1,000", "1/0", "nan", "1e999", "30°x", "1:2", "", None, True])
def test_what_is_not_clearly_a_number_is_refused(text):
    with pytest.raises(InputError):
        number(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(tmp_path, encoding):
    path = tmp_path / "a.yaml"
    path.write_bytes("title: Stützwand 30°\t# note\r\nkh:\xa00,2\r\n".encode(encoding))
    assert read_yaml(path).data == {"title": "Stützwand 30°", "kh": "0,2"}


def test_another_alphabets_code_page_is_refused_except_in_comments(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_bytes("a: 1  # стена".encode("cp1251"))
    assert read_yaml(path).data == {"a": "1"}
    path.write_bytes("a: 1\ntitle: стена".encode("cp1251"))
    with pytest.raises(InputError, match="line 2: unknown encoding"):
        read_yaml(path)


def test_merged_keys_can_be_overridden(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}\nc: [20,30,40]")
    data = read_yaml(path).data
    assert (data["b"], data["c"]) == ({"x": "1", "y": "3"}, ["20", "30", "40"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "line 3: a: duplicate key 'a', first given on line 1"),
        ("kh: [0,1, 0,2]", "write 0.1"),
        ("kh: {start: 0,1, stop: 1}", "write 0.1"),
        ("a:\n\tb: 1", "not tabs"),
        ("a: [1", "not valid YAML"),
        ("# nothing", "empty"),
        ("a: &a [*a]", "nested"),
        ("a: \x00\x01", "not a YAML text file"),
    ],
)
def test_faults_are_located(tmp_path, text, message):
    path = tmp_path / "a.yaml"
    path.write_text(text)
    with pytest.raises(InputError, match=message):
        read_yaml(path)
