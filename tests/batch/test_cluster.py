"""A real Dask cluster on loopback. Its workers run in another folder, where the projects' paths lead nowhere."""

import math
import pickle
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from support.line import contents, searched_line, section, status

from slopestab.batch.runner import run_batch
from slopestab.parallel import Executor, WorkersError, cluster

distributed = pytest.importorskip("distributed")


@contextmanager
def running(workers):
    Path("elsewhere").mkdir()
    where = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, scheduler_kwargs={"dashboard": False}, **where) as dask:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", dask.scheduler_address]
        command += ["--host=127.0.0.1", "--dashboard-address=127.0.0.1:0", "--no-dashboard", "--no-nanny"]
        command += ["--nthreads=1", "--local-directory=."]
        processes = {
            f"w{n}": subprocess.Popen([*command, f"--name=w{n}"], cwd="elsewhere", stderr=subprocess.DEVNULL)
            for n in range(workers)
        }
        try:
            if workers:
                dask.wait_for_workers(workers, timeout=120)
            yield dask, processes
        finally:
            for process in processes.values():
                process.kill()
                process.wait()


@pytest.mark.long
def test_a_worker_is_killed_in_mid_run_and_nothing_is_lost():
    searched_line(12)
    Path("ground.csv").write_text("x,y\n-20,0\n0,0\n12,6\n40,6\n")
    section("s/tabled.toml", ground='"../ground.csv"')
    local = run_batch("s/*.toml", "local", "json,csv", threads=1)
    with running(2) as (dask, processes):
        held = []

        def kill_one(name, share):
            if not held:
                busiest = max(dask.scheduler.workers.values(), key=lambda worker: len(worker.processing))
                held.append(len(busiest.processing))
                processes[busiest.name].kill()

        remote = run_batch("s/*.toml", "out", "json,csv", scheduler=dask.scheduler_address, progress=kill_one)
        assert held[0] > 0
        assert len(dask.scheduler.workers) == 1
        assert status(f"run s/km0.toml --out one --formats json --scheduler {dask.scheduler_address}") == 1
    assert all(row["fs"] for row in remote)
    assert remote == local
    assert contents("out") == contents("local")
    assert Path("one/results.json").read_bytes() == Path("local/km0/results.json").read_bytes()


def test_errors_other_versions_and_the_last_worker_gone(monkeypatch):
    with running(1) as (dask, processes):
        with monkeypatch.context() as patch:
            patch.setattr(cluster, "installation", lambda: "slopestab 0.0.1")
            with pytest.raises(WorkersError, match=r"the worker tcp.* this computer has slopestab 0\.0\.1"):
                Executor(dask.scheduler_address)
        with Executor(dask.scheduler_address) as executor:
            with pytest.raises(ValueError, match="nonnegative"):
                list(executor.map(math.isqrt, [4, -1, 9]))
            assert list(executor.map(math.isqrt, [16, 25])) == [4, 5]
            with monkeypatch.context() as patch:
                patch.setattr(cluster, "installation", lambda: "slopestab 0.0.1")
                with pytest.raises(WorkersError, match="joined later"):
                    list(executor.map(abs, [1]))
            monkeypatch.setattr(cluster, "RETURNING", 0)
            processes["w0"].kill()
            processes["w0"].wait()
            with pytest.raises(WorkersError, match="no workers"):
                list(executor.map(abs, [1]))
            dask.close()
            with pytest.raises(WorkersError, match="stopped answering"):
                list(executor.map(abs, [1]))


def test_a_cluster_that_cannot_work_is_a_message(monkeypatch, capsys):
    searched_line(2)
    monkeypatch.setattr(cluster, "STARTING", 0)

    def refusal(address):
        code = status(f"run s/*.toml --out out --scheduler={address}")
        return code, capsys.readouterr().err

    monkeypatch.setattr(cluster, "CONNECTING", 2)
    with running(0) as (dask, _):
        dashboard = refusal(f"127.0.0.1:{dask.scheduler.http_server.port}")
        code, err = refusal(dask.scheduler_address)
    assert code == 3 and "start some with `dask worker" in err
    assert dashboard[0] == 3 and "no Dask scheduler answers" in dashboard[1]
    monkeypatch.setattr(cluster, "CONNECTING", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        code, err = refusal(f"tcp://127.0.0.1:{mute.getsockname()[1]}")
    assert code == 3 and "no Dask scheduler answers" in err
    for address in ("", "tcp://127.0.0.1:port"):
        code, err = refusal(address)
        assert code == 2 and "not a scheduler's address" in err
    monkeypatch.setitem(sys.modules, "distributed", None)
    code, err = refusal(dask.scheduler_address)
    assert code == 2 and "slopestab[cluster]" in err
    assert not Path("out").exists()


def test_the_version_probe_travels_as_text_and_needs_no_slopestab(tmp_path):
    sent = pickle.dumps(cluster._PortableAnswer())
    # Only a built-in is named, so the pickle holds no bytecode of this Python.
    assert b"def _answer" in sent and b"cloudpickle" not in sent
    assert pickle.loads(sent)() == (cluster.installation(), b"")
    script = "import pickle, sys; print(pickle.loads(sys.stdin.buffer.read())()[0])"
    bare = subprocess.run(
        [sys.executable, "-I", "-S", "-c", script], input=sent, capture_output=True, check=True
    )
    assert bare.stdout.strip() == b"no slopestab, or an old one"
