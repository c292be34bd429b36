"""When two labels name the same taxon."""

from unicodedata import normalize


def ott_id_start(label: str) -> int:
    """Where the OpenTree id that ends a label begins, or -1 if it has none."""
    at, digits, letters = len(label), 0, 0
    for letter in reversed(label):  # compiled, this is several times as fast as indexing
        if letters == 3:
            return at if letter in " _" else -1
        if letters == 0 and "0" <= letter <= "9":
            digits += 1
        elif digits and ((letter == "o" and letters == 2) or (letter == "t" and letters < 2)):
            letters += 1
        else:
            return -1
        at -= 1
    return 0 if letters == 3 else -1


def ott_id(label: str) -> int:
    """The number of the OpenTree id that ends a label, or -1."""
    start = ott_id_start(label)
    if start < 0 or len(label) - start >= 22:  # more than 64 bits
        return -1
    number = 0
    for digit in label[start + 3 :]:
        number = 10 * number + ord(digit) - ord("0")
    return number


def name_key(label: str, keep_case: bool = False) -> str:
    """The text that all spellings of a name share. It is blank for a blank label.

    >>> name_key("Mus_musculus"), name_key("Mus musculus_node7_ott542509")
    ('mus musculus', 'ott542509')
    """
    start = ott_id_start(label)
    if start >= 0:
        return label[start:]
    plain, upper = True, False
    for letter in label:
        if letter <= " " or letter == "_" or letter > "~":
            plain = False
        elif "A" <= letter <= "Z":
            upper = True
    if plain:
        return label.lower() if upper and not keep_case else label
    key = label.replace("_", " ")
    if not key.isascii():
        key = normalize("NFC", key).replace("\xa0", " ")
    key = key.strip()
    start = ott_id_start(key)
    if start >= 0:
        return key[start:]
    return key if keep_case else key.lower()


def shown(label: str) -> str:
    """A label as results spell it: without the node id of an OpenTree study.

    >>> shown("Mus_node7_ott241"), shown("_Tn7_ott241"), shown("Anode7_ott241")
    ('Mus_ott241', 'ott241', 'Anode7_ott241')
    """
    end = ott_id_start(label) - 1
    at = end
    while at > 0 and "0" <= label[at - 1] <= "9":
        at -= 1
    if at == end or not label.endswith(("node", "Tn"), 0, at):
        return label
    at -= 4 if label[at - 1] == "e" else 2
    if at > 0 and label[at - 1] not in " _":
        return label
    return (label[: max(at - 1, 0)] + label[end:]).lstrip(" _")
