"""What a file states beats what we infer, and a user's choice is honoured or refused."""

import zipfile

import openpyxl
import pytest
from pytest import approx

from paperlib import InputError
from paperlib.readers import Options, read_counts, read_life_table, read_surface

AGES = range(60, 96)


def q65(reading):
    return reading.table.q[65 - reading.table.first_age]


def by_year(men, heading, row):
    """Counts for three years, of which 2020 has the law's own death rates."""
    lines = [heading]
    for year in (2018, 2019, 2020):
        for age in AGES:
            lines.append(row(year, age, 1e5 * men.m[age] * 1.02 ** (2020 - year)))
    return lines


@pytest.mark.parametrize("name", ["cohort", "year of birth", "Geburtsjahr", "c"])
def test_a_year_of_birth_does_not_replace_the_year(read, write, men, name):
    heading = f"{name},year,age,deaths,exposure"
    lines = by_year(men, heading, lambda t, x, d: f"{t - x},{t},{x},{d},100000")
    assert q65(read(lines, "year=2020")) == approx(men.q[65])
    with pytest.raises(InputError, match=r"no year 1952.*\(2018, 2019, 2020\)"):
        read(lines, "year=1952")
    deaths, _ = read_counts(write(lines), write(lines))
    assert list(deaths.index.unique("year")) == [2018, 2019, 2020]
    assert list(deaths.columns) == list(AGES)


def test_a_year_of_birth_beside_one_years_ages_is_no_label(read, men):
    lines = men.lines("age,birth year,qx", lambda x: f"{2020 - x},{men.q[x]}")
    assert q65(read(lines)) == approx(men.q[65])


def test_a_cohorts_table_is_called_one_and_makes_no_surface(read, write, men):
    lines = ["cohort,age,qx", *(f"{born},{x},{men.q[x]}" for born in (1900, 1901) for x in AGES)]
    assert "cohort" in read(lines, "year=1900").warnings[0]
    with pytest.raises(InputError, match="years of birth"):
        read_surface(write(lines))


def test_lexis_triangles_add_up_unless_they_are_rates(read, write, men):
    def triangles(name, value):
        rows = [f"1959 {x} {1959 - x - back} {value(x)}" for x in AGES for back in (0, 1)]
        return write(["Year Age Cohort Male", *rows], name)

    deaths = triangles("deaths.txt", lambda x: 25_000 * men.m[x])
    exposures = write(["Year Age Male", *(f"1959 {x} 50000" for x in AGES)], "exposures.txt")
    assert q65(read_life_table(deaths, exposures=exposures)) == approx(men.q[65])
    with pytest.raises(InputError, match="Lexis triangles"):
        read_life_table(triangles("Mx.txt", lambda x: men.m[x]))


def test_the_territory_after_a_change_of_border_is_the_years_own(write, men):
    deaths = write(["Year Age Male", *(f"1959 {x} {5e4 * men.m[x]}" for x in AGES)], "d.txt")
    rows = [f"1959{side} {x} {size}" for side, size in [("-", 45000), ("+", 50000)] for x in AGES]
    people = write(["Year Age Male", *rows], "p.txt")
    assert q65(read_life_table(deaths, exposures=people)) == approx(men.q[65])
    assert set(read_counts(deaths, people)[1].iloc[0]) == {50000}


SEXES = {
    "above the ages": ["Tables for the total population", "Men,,,Women,", "Age,qx,,Age,qx"],
    "long and above the ages": [
        "Männliches Geschlecht,,,Weibliches Geschlecht,",
        "Alter,qx,,Alter,qx",
    ],
    "inflected and hyphenated": [
        ",der männlichen Bevölkerung,,,der weiblichen Bevölkerung",
        'Alter,"Sterbe-\nwahrschein-lichkeit",,Alter,"Sterbe-\nwahrschein-lichkeit"',
    ],
    "by letter, with a year": ["age,qx2000,,age,qy2000"],
    "under a title with a credit": [
        "Life tables of an invented land,,,,The statistics office",
        "Age,Males,,Females,",
        "x,qx,,x,qx",
    ],
}


@pytest.mark.parametrize("form", SEXES)
def test_each_sex_gets_its_own_column(read, men, women, form):
    lines = [*SEXES[form], *(f"{x},{men.q[x]},,{x},{women.q[x]}" for x in AGES)]
    assert q65(read(lines, "sex=male")) == approx(men.q[65])
    assert q65(read(lines, "sex=female")) == approx(women.q[65])
    with pytest.raises(InputError, match=r"no sex total.*\(male, female\)"):
        read(lines, "sex=total")


def test_both_sexes_over_one_column_are_the_total(read, men, women, law):
    both = law(0.8)
    heading = "age,Men,Women,Men and women (unisex)"
    lines = men.lines(heading, lambda x: f"{men.q[x]},{women.q[x]},{both.q[x]}")
    assert q65(read(lines, "sex=total")) == approx(both.q[65])


def test_a_sex_that_we_cannot_read_is_never_replaced_by_the_other(read, men, women):
    lines = men.lines("age,qx,perempuan", lambda x: f"{men.q[x]},{women.q[x]}")
    with pytest.raises(InputError, match="which column --sex means"):
        read(lines, "sex=female")
    assert "column C ('perempuan') looks like another table" in read(lines).warnings[0]
    assert q65(read(lines, "column=C")) == approx(women.q[65])


def test_a_choice_that_cannot_be_checked_is_a_warning(read, men):
    lines = men.lines("age,qx", lambda x: men.q[x])
    for option in ("sex=female", "year=2020", "class=poor", "sheet=first"):
        assert option.partition("=")[0] in read(lines, option).warnings[0]


def test_initials_of_sheets_are_read_together(tmp_path, men, women):
    book = openpyxl.Workbook()
    for name, people in [("H", men), ("M", women)]:  # hombres and mujeres
        sheet = book.create_sheet(name)
        for row in [("Edad", "qx"), *((x, people.q[x]) for x in AGES)]:
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert q65(read_life_table(tmp_path / "t.xlsx", Options(sex="female"))) == approx(women.q[65])


def test_a_measure_that_is_asked_for_is_not_taken_from_another_column(read, men):
    lines = men.lines("age,qx,lx", lambda x: f"{men.q[x]},{1e5 * men.alive[x]}")
    with pytest.raises(InputError, match="Several columns could be meant"):
        read(lines, "measure=m")
    assert "--measure" in read(lines, "measure=m column=qx").warnings[0]
    with pytest.raises(InputError, match="Leave out --measure and --per"):
        read(men.lines("age,deaths,exposure", lambda x: "5,900"), "per=1000")


def test_each_year_has_its_own_open_band(read, men):
    rows = [f"A,PROBDEATH,M,Y{x},XX\t{men.q[x] if x < 85 else ':'} \t{men.q[x]} " for x in AGES]
    rows += ["A,PROBDEATH,M,Y_GE85,XX\t1 \t: ", "A,PROBDEATH,M,Y_GE96,XX\t: \t1 "]
    for year in (2010, 2020):
        lines = ["freq,indic_de,sex,age,geo\\TIME_PERIOD\t2010 \t2020 ", *rows]
        assert read(lines, f"year={year}").table.q[:-1] == approx(men.q[60:110])


def test_a_subtotal_gives_way_to_its_single_ages(read, men):
    lines = [*men.lines("age,qx", lambda x: men.q[x]), "65-69,0.07", "90+,1"]
    assert read(lines).table.q[:-1] == approx(men.q[60:110])


@pytest.mark.parametrize("period", ["2016 tot 2021", "2016 to 2021", "2016 bis 2021", "2016/21"])
def test_a_period_in_words_stands_beside_single_years(read, men, women, period):
    rows = [f"{x};{t};{law.q[x]}" for x in AGES for t, law in [(2020, men), (period, women)]]
    lines = ["Leeftijd;Perioden;Sterftekans", *rows]
    assert q65(read(lines, "year=2020")) == approx(men.q[65])
    assert q65(read(lines, f"year='{period}'")) == approx(women.q[65])


@pytest.mark.parametrize("heading", ["class", "dimd"])
@pytest.mark.parametrize("ends", [("1 most deprived", "5 least deprived"), ("1", "5")])
def test_classes_may_mix_numbers_and_words(read, law, heading, ends):
    names = [ends[0], "2", "3", "4", ends[1]]
    rows = [f"{name},{x},{law(1.2 - n / 10).q[x]}" for x in AGES for n, name in enumerate(names)]
    lines = [f"{heading},age,qx", *rows]
    assert q65(read(lines, "class=2")) == approx(law(1.1).q[65])
    assert q65(read(lines, f"class='{ends[1]}'")) == approx(law(0.8).q[65])


def test_a_class_column_can_be_named(read, men, women):
    rows = [f"{n},{x},{law.q[x]}" for n, law in [(100, men), (250, women)] for x in AGES]
    lines = ["population,age,qx", *rows]  # a code, under a heading that suggests exposures
    with pytest.raises(InputError, match="--class-column"):
        read(lines)
    assert q65(read(lines, "class-column=population class=250")) == approx(women.q[65])


def test_blocks_under_subtitles_are_classes(read, men, women):
    lines = ["Urban", *men.lines("age,qx", lambda x: men.q[x])]
    lines += ["Rural", *men.lines("age,qx", lambda x: women.q[x])]
    assert q65(read(lines, "class=rural")) == approx(women.q[65])


def test_an_opendocument_spreadsheet(tmp_path, men):
    def row(*cells):
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    words = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    number = '<table:table-cell office:value-type="float" office:value="{}"/>'
    rows = [row(words.format("age"), words.format("qx"))]
    rows += [row(number.format(x), number.format(men.q[x])) for x in AGES]
    rows.append(  # LibreOffice fills the sheet up with empty cells
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    with zipfile.ZipFile(tmp_path / "table.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content><table:table table:name="Table">{"".join(rows)}'
            f"</table:table></office:document-content>",
        )
    assert q65(read_life_table(tmp_path / "table.ods")) == approx(men.q[65])


def test_a_heading_centred_over_its_panel(read, men, women):
    def panel(people, x):
        return f"{people.q[x]},{1 - people.q[x]},{people.e[x]:.2f}"

    rows = [f"{x},{panel(men, x)},{panel(women, x)}" for x in AGES]
    lines = [",,Males,,,Females,", "Age,qx,px,ex,qx,px,ex", *rows]
    assert q65(read(lines, "sex=male")) == approx(men.q[65])
    assert q65(read(lines, "sex=female")) == approx(women.q[65])


def test_a_year_and_a_sex_in_the_corners_are_the_whole_tables(read, men):
    rows = [f"{x},{men.q[x]},{1e5 * men.alive[x]}" for x in AGES]
    reading = read(["2020,,Muži / Males", "age,qx,lx", *rows], "sex=male year=2020")
    assert (reading.warnings, "column B ('qx')" in reading.notes[0]) == ((), True)


def test_captions_below_their_tables_are_doubted(read, men, women):
    lines = [*men.lines("age,qx", lambda x: men.q[x]), "Table 1: Males"]
    lines += [*men.lines("age,qx", lambda x: women.q[x]), "Table 2: Females"]
    assert "check that --sex found the right one" in read(lines, "sex=male").warnings[0]


def test_a_sheets_name_beats_a_stale_title(tmp_path, women):
    book = openpyxl.Workbook()
    book.active.title = "Females"
    for row in [["Life table for males"], ["age", "qx"], *((x, women.q[x]) for x in AGES)]:
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    assert "its title says" in read_life_table(tmp_path / "t.xlsx", Options("female")).warnings[0]


@pytest.mark.parametrize(
    ("heading", "codes"), [("Sex (1 = women 2 = men)", "21"), ("female", "01"), ("Sexo", "HM")]
)
def test_codes_for_the_sexes(read, men, women, heading, codes):
    rows = [f"{c},{x},{law.q[x]}" for c, law in zip(codes, (men, women), strict=True) for x in AGES]
    assert q65(read([f"{heading},age,qx", *rows], "sex=female")) == approx(women.q[65])
    with pytest.raises(InputError, match=r"no sex male.*\(M\)"):  # masculino, or mujeres
        read(["Sexo,age,qx", *(f"M,{x},{women.q[x]}" for x in AGES)], "sex=male")


def test_a_row_whose_age_cannot_be_read_is_not_dropped_in_silence(read, men):
    lines = [*men.lines("age,qx", lambda x: men.q[x]), "Total,0.02"]
    assert read(lines).warnings == ()
    assert "'96 ja yli' in row 39" in read([*lines, "96 ja yli,1"]).warnings[0]
    with pytest.raises(InputError, match="'10100' in row 3, column B is not an age"):
        read(["ID,age,qx", *(f"{n},{10000 + 100 * n},{men.q[n]}" for n in range(90))])
