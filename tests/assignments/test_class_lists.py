import openpyxl
import pytest

from pipeflow_nb import InputError
from pipeflow_nb.assignments import Student, read_class_list

CLASS = [Student("00123", "陳美玲"), Student("B07.x", "林志明")]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("id,name\n00123,陳美玲\nB07.x,林志明", "utf-8-sig"),
        (
            "Term 1, A\r\n\r\nNo.;NAME;Student ID\r\n1;陳美玲;00123\r\n;;\r\n2;林志明; B07.x ",
            "utf-16",
        ),
        ("學號\t姓名\n00123\t陳美玲\nB07.x\t林志明", "big5"),
        ("学号,姓名\n00123,陳美玲\nB07.x,林志明", "gbk"),
        ("ID,student_id,full name\n1,00123,陳美玲\n2,B07.x,林志明", "utf-8"),
    ],
)
def test_lists_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert read_class_list(tmp_path / "class.csv") == CLASS


def test_a_stray_byte_spoils_only_itself(tmp_path):
    (tmp_path / "class.csv").write_bytes("id,name\n1,José Núñez\n2,A".encode() + b"\xff")
    assert [each.name for each in read_class_list(tmp_path / "class.csv")] == [
        "José Núñez",
        "A\ufffd",
    ]


def test_a_workbooks_ids_keep_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Matric", "First name", "Last name"],
        [123, "A", "B"],
        ["007", "C"],
        [20260001, "D"],
    ):
        book.active.append(row)
    book.active["A2"].number_format = "00000"
    book.save(tmp_path / "class.xlsx")
    expected = [Student("00123", "A B"), Student("007", "C"), Student("20260001", "D")]
    assert read_class_list(tmp_path / "class.xlsx", id_column="matric") == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id\na1\nb2\nA1", "row 4: the id 'A1' is also in row 2"),
        ("id,name\n,Nobody", "row 2: there is no id"),
        ("id\n../../x", "row 2: the id '../../x' cannot name a folder"),
        ("id\n1.23E+08", "cannot name a folder"),
        ("id\nNUL", "cannot name a folder"),
        ("id,name\n1,Doe, Jo", "more cells than headers"),
        ('id,name\n1,"Jo\n2,Al', "quotation mark"),
        ("name\nJo", "no column headed id"),
        ("id,name", "not 0"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    (tmp_path / "class.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_class_list(tmp_path / "class.csv")
