import pickle

import pytest

from tpmc_designer.text import Term, joined, language, listed, msg, plural

ITALIAN = r"""
msgid ""
msgstr ""
"Language: it\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"
"Content-Type: text/plain; charset=utf-8\n"

msgid "The {beam} carries {load:.1f} kN."
msgstr "{load:.1f} kN è il carico di {beam}."

msgid "{count} storey"
msgid_plural "{count} storeys"
msgstr[0] "{count} piano"
msgstr[1] "{count} piani"

msgid "{first} and {last}"
msgstr "{first} e {last}"
"""


@pytest.fixture
def italian(tmp_path):
    path = tmp_path / "it.po"
    path.write_text(ITALIAN, encoding="utf-8")
    return str(path)


def carries(beam="B1"):
    return msg("The {beam} carries {load:.1f} kN.", beam=beam, load=12.34)


def test_a_message_is_a_string_that_keeps_its_key_and_arguments():
    message = pickle.loads(pickle.dumps(carries()))
    assert message == "The B1 carries 12.3 kN."
    assert (message.key, message.args["load"]) == ("The {beam} carries {load:.1f} kN.", 12.34)


def test_one_file_adds_a_language(italian):
    with language(italian):
        assert carries() == "12,3 kN è il carico di B1."
        assert listed(plural("{count} storey", "{count} storeys", n) for n in (1, 2)) == "1 piano e 2 piani"
        assert msg("Not translated") == "Not translated"
    assert carries() == "The B1 carries 12.3 kN."


def test_a_message_made_earlier_is_shown_in_the_language_in_use(italian):
    constant = plural("{count} storey", "{count} storeys", 3)
    with language(italian):
        assert str(constant) == f"{constant}" == joined("", [constant]) == "3 piani"


def test_a_term_is_the_same_value_in_every_language(italian):
    with language(italian):

        class Floors(Term):
            ONE = plural("{count} storey", "{count} storeys", 1)

        assert f"{Floors.ONE}" == "1 piano"
    assert Floors("{count} storey") is Floors.ONE
    assert str(Floors.ONE) == "1 storey"


def test_braces_in_the_users_text_stay_text():
    assert carries("{load}") == "The {load} carries 12.3 kN."


def test_a_translation_with_an_unknown_argument_is_refused():
    with (
        pytest.raises(LookupError, match="carico"),
        language(ITALIAN.replace("{load:.1f} kN è", "{carico} è").encode()),
    ):
        pass


def test_an_unknown_language_is_an_error():
    with pytest.raises(LookupError), language("xx"):
        pass
