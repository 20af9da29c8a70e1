import json
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Document, br_job, delivery_job
from engine.model.pallet import Pallet, standard_pallets
from gui.state.document.article_file import MOST_ARTICLES, article_path, read_articles
from gui.state.document.articles import Articles
from gui.state.document.new_lines import article_fields
from gui.state.document.samples import sample, sample_keys
from gui.state.document.session import Desk, Session, Work
from tests.support import cargo, job_of, ticks


def named(name, size=(40, 30, 20), **fields):
    return replace(cargo(name, size, **fields), name=name)


def document(*lines, **changes):
    return Document(replace(job_of((600, 240, 240), *lines), **changes))


def names():
    return [article.name for article in read_articles()]


@pytest.fixture
def articles(qapp):
    return Articles(Session(document()))


@pytest.fixture
def said(articles):
    remarks = []
    articles.failed.connect(remarks.append)
    return remarks


def work_on(articles, *lines, **changes):
    articles.session.open(document(*lines, **changes))
    articles.remember()


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in"])
def test_a_size_comes_back_exactly_in_its_own_unit(articles, unit):
    line = named("Lamp", ("12.3457", "0.0001", "7"))
    work_on(articles, line, unit=unit)
    assert article_fields(read_articles()[0], unit)["size"] == line.size


def test_what_belongs_to_the_job_is_not_kept(articles):
    pallets = (standard_pallets("cm")[0], Pallet("OWN1", ticks(100, 100, 10)))
    tea = named("Tea", quantity=9, weight=2.5, stop=4, priority=3, pallet="EUR", max_layers=2)
    too_long = named("Rail", (20_000, 10, 10))
    work_on(articles, tea, named("Rice", pallet="OWN1"), too_long, pallets=pallets)
    rice, tea = read_articles()
    assert (tea.quantity, tea.stop, tea.priority, rice.pallet) == (1, 1, 0, None)
    assert (tea.weight, tea.pallet, tea.max_layers) == (Decimal("2.5"), "EUR", 2)


def test_saving_renews_an_article_and_leaving_only_adds(articles, tmp_path):
    work_on(articles, named("Lamp"))
    articles.session.open(document(named("LAMP ", (1, 1, 1)), named("Desk")))
    articles.session.open(document(named("lamp", (5, 5, 5))))
    assert [(a.name, a.size[0]) for a in read_articles()] == [
        ("Lamp", *ticks(400)),
        ("Desk", *ticks(400)),
    ]
    articles.session.save(tmp_path / "job.json")
    assert (names(), read_articles()[0].size) == (["lamp", "Desk"], ticks(50, 50, 50))


def test_samples_generated_jobs_and_lessons_leave_nothing(articles):
    documents = [sample(key) for key in (*sample_keys(), *sample_keys("papers"))]
    for own in (*documents, Document(br_job(3, 5)), Document(delivery_job(7, 2))):
        articles.session.open(own)
        articles.remember()
    articles.session.sit_at(Desk(Work(document(named("Prop")).job)))
    articles.remember()
    articles.leave()
    assert not article_path().exists()
    work_on(articles, *documents[0].job.cargo, named("Mine"))
    assert names() == ["Mine"]


def test_the_least_lately_used_give_way(articles):
    work_on(articles, named("Old"), named("Older"))
    work_on(articles, *(named(f"Part {k}") for k in range(MOST_ARTICLES - 1)))
    assert (len(names()), names()[-1]) == (MOST_ARTICLES, "Older")


def test_two_windows_add_to_one_list(articles):
    other = Articles(Session(document()))
    for window, name in ((articles, "A"), (other, "B"), (articles, "C")):
        work_on(window, named(name))
    assert names() == ["C", "B", "A"]


def test_the_open_job_does_not_bring_back_what_is_forgotten(articles):
    work_on(articles, named("Lamp"), named("Desk"))
    assert articles.forget({"lamp"})
    articles.remember()
    articles.leave()
    assert names() == ["Desk"]


@pytest.mark.parametrize("data", [b"", b'{"format": "loadbay", "ca', b"\xff\x00\x80", b"[1]"])
def test_a_damaged_file_is_set_aside(articles, said, user_folder, data):
    user_folder.mkdir()
    article_path().write_bytes(data)
    work_on(articles, named("Lamp"))
    assert (names(), (user_folder / "articles-damaged.json").read_bytes()) == (["Lamp"], data)
    assert ["was damaged" in remark for remark in said] == [True]


def test_a_second_damaged_file_does_not_replace_the_first(articles, said, user_folder):
    user_folder.mkdir()
    for data in (b"first", b"second"):
        article_path().write_bytes(data)
        articles.check()
    assert {path.name: path.read_bytes() for path in user_folder.iterdir()} == {
        "articles-damaged.json": b"first",
        "articles-damaged-2.json": b"second",
    }
    assert "articles-damaged-2.json" in said[1]


def test_a_file_saved_again_by_an_editor_is_read(articles):
    work_on(articles, named("Tür"))
    data = json.loads(article_path().read_text("utf-8"))
    article_path().write_text(json.dumps(data, indent=2), "utf-16", newline="\r\n")
    assert names() == ["Tür"]


def test_a_file_out_of_reach_is_named_once_and_stops_nothing(articles, said):
    article_path().mkdir(parents=True)
    work_on(articles, named("Lamp"))
    assert (list(articles.known()), article_path().is_dir()) == (["lamp"], True)
    assert ["articles.json: cannot be read" in remark for remark in said] == [True]
    assert not articles.forget({"lamp"})
