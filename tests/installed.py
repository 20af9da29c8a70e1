"""Run by an installed Loadbay, outside the checkout: does what a new user would, and says so."""

import sys
from pathlib import Path


def main():
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    import engine
    from engine.formats.presets import presets
    from gui.state.searches.lessons import lessons
    from gui.window.launch import MainWindow, sample

    def wait(condition):
        while not condition():
            QTest.qWait(20)

    assert Path(engine.__file__).is_relative_to(sys.prefix), engine.__file__
    application = QApplication([])
    window = MainWindow(sample("van-round"))
    window.show()
    wait(lambda: window.workspace.view.frames)
    window.solving.solve("hagc")
    wait(lambda: not window.solving.busy)
    for name in ("sheet.pdf", "crew.html"):
        window.exporting.export(Path(name))
        wait(lambda: window.exporting.process is None)
    assert "Group 1" in Path("crew.html").read_text("utf-8")
    print(
        window.stage.plan.solver,
        len(lessons()),
        len(presets()),
        Path("sheet.pdf").read_bytes()[:4].decode(),
    )
    window.session.desk.history.setClean()
    window.close()
    application.quit()


if __name__ == "__main__":
    main()
