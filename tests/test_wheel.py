import os
import shutil
import subprocess
import sys
import sysconfig
import venv

from tests.support import ROOT, python


def test_the_wheel_works_outside_the_checkout_and_writes_nothing_into_its_folder(tmp_path):
    """The new environment borrows this one's libraries, so that only Loadbay is installed."""
    built = python("-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path)
    assert built.returncode == 0, built.stderr
    venv.create(prefix := tmp_path / "environment")
    scripts = prefix / ("Scripts" if sys.platform == "win32" else "bin")
    installed = python(
        "-m",
        "pip",
        "--python",
        scripts / "python",
        "install",
        "--no-deps",
        "--no-index",
        next(tmp_path.glob("*.whl")),
    )
    assert installed.returncode == 0, installed.stderr
    packages = next(prefix.rglob("site-packages"))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    before = set(packages.rglob("*"))
    shutil.copy(ROOT / "tests" / "installed.py", tmp_path)

    def run(*command):
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
            timeout=240,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    assert run(scripts / "loadbay", "--version") == run(scripts / "loadbay-cli", "--version")
    assert run(scripts / "python", "installed.py").split() == ["hagc", "8", "12", "%PDF"]
    assert set(packages.rglob("*")) == before
