"""A throw-away Zabbix from Debian's packages: PostgreSQL, the server and the API, on loopback.

TRANSLATOR_ZABBIX_ROOT names a folder with other Zabbix packages unpacked in it (`dpkg -x`),
and TRANSLATOR_ZABBIX_PROXY_ROOT the one with their proxy.
"""

import asyncio
import contextlib
import gzip
import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import aiohttp
import pytest

from tests.support.programs import TOOLS, free_port, need

ROOT = Path(os.environ.get("TRANSLATOR_ZABBIX_ROOT", "/"))
# Debian's proxy cannot be installed beside the server, so .ci/install only unpacks it.
PROXY = Path(os.environ.get("TRANSLATOR_ZABBIX_PROXY_ROOT", TOOLS), "usr/sbin/zabbix_proxy")
PATIENCE = 240

_IDLE_WORKERS = ("Discoverers", "Pingers", "HTTPPollers", "ODBCPollers")
_IDLE_WORKERS_OF_7 = ("AgentPollers", "HTTPAgentPollers", "BrowserPollers")
_SINGLE_WORKERS = ("Trappers", "DBSyncers", "HistoryPollers", "SNMPTrapper")
# The stock data has a monitored host, a discovery rule for a private network, and actions.
_DISARM = """
    UPDATE hosts SET status = 1 WHERE status = 0;
    UPDATE drules SET status = 1, iprange = '127.0.0.1';
    UPDATE actions SET status = 1; UPDATE media_type SET status = 1;
    ANALYZE;
"""


class ApiError(AssertionError):
    pass


class Zabbix:
    def __init__(self, session, port, trap_file, version, server_port):
        self.trap_file, self.version, self.server_port = trap_file, version, server_port
        self._session, self._url = session, f"http://127.0.0.1:{port}/api_jsonrpc.php"
        self._token = {}

    async def call(self, method, *listed, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": listed or params}
        async with self._session.post(self._url, json=request | self._token) as response:
            answer = await response.json(content_type=None)
        if "error" in answer:
            raise ApiError(f"{method}: {answer['error']}")
        return answer["result"]

    async def log_in(self):
        self._token = {"auth": await self.call("user.login", username="Admin", password="zabbix")}

    async def import_templates(self, text):
        """With the rules that the import page has ticked."""
        groups = ["groups"] if self.version < 7 else ["template_groups", "host_groups"]
        both = {"createMissing": True, "updateExisting": True}
        parts = ("items", "discoveryRules", "triggers", "graphs", "valueMaps", "templateDashboards")
        rules = {
            **dict.fromkeys([*groups, "templates"], both),
            **dict.fromkeys(parts, both | {"deleteMissing": True}),
            "templateLinkage": {"createMissing": True},
        }
        await self.call("configuration.import", format="yaml", source=text, rules=rules)


class _Daemons(contextlib.ExitStack):
    """Neither PostgreSQL nor Zabbix runs as root, so root hands them to the user postgres."""

    def __init__(self):
        super().__init__()
        # pytest's own folders are closed to other users, and too long for a socket's path.
        self.folder = Path(tempfile.mkdtemp(prefix="zabbix-"))
        self.callback(shutil.rmtree, self.folder)
        self._options = {"cwd": self.folder, "stderr": subprocess.STDOUT}
        self._running = {}
        if os.geteuid() == 0:
            user = pwd.getpwnam("postgres")
            os.chown(self.folder, user.pw_uid, user.pw_gid)
            self._options.update(user=user.pw_uid, group=user.pw_gid, extra_groups=[])

    def run(self, *command, feed=b""):
        return subprocess.run(command, input=feed, stdout=subprocess.PIPE, **self._options)

    def must_run(self, *command, feed=b""):
        done = self.run(*command, feed=feed)
        assert done.returncode == 0, done.stdout.decode()
        return done.stdout.decode()

    def start(self, name, *command, env=None, stop=signal.SIGTERM):
        with (self.folder / f"{name}.log").open("w") as log:
            self._running[name] = process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                env={"PATH": os.environ["PATH"], "HOME": str(self.folder), **(env or {})},
                start_new_session=True,
                **self._options,
            )
        self.callback(_stop, process, stop)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text(errors="replace")

    async def prints(self, name, text):
        deadline = time.monotonic() + PATIENCE
        while text not in self.log(name):
            alive = self._running[name].poll() is None
            assert alive and time.monotonic() < deadline, self.log(name)
            await asyncio.sleep(0.1)


def _stop(process, how):
    process.send_signal(how)
    try:
        process.wait(30)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _installed(pattern, package, root=ROOT):
    found = sorted(root.glob(pattern))
    return found[-1] if found else pytest.skip(f"{pattern} is missing: install {package}")


async def _start_database(daemons, programs, tables):
    folder = daemons.folder
    daemons.must_run(
        *(programs / "initdb", "-D", "data", "-U", "zabbix", "-A", "trust"),
        *("-E", "UTF8", "--no-locale", "--no-sync"),
    )
    daemons.start(
        *("postgres", programs / "postgres", "-D", "data", "-k", folder, "-h", "", "-p", "5432"),
        *("-c", "fsync=off", "-c", "synchronous_commit=off", "-c", "jit=off"),
        stop=signal.SIGINT,
    )
    await daemons.prints("postgres", "ready to accept connections")
    parts = (tables / f"{part}.sql.gz" for part in ("schema", "images", "data"))
    daemons.must_run(
        *(programs / "psql", "-Xq", "-v", "ON_ERROR_STOP=1", "-h", folder, "-p", "5432"),
        *("-U", "zabbix", "-d", "postgres"),
        feed=b"".join(gzip.decompress(part.read_bytes()) for part in parts) + _DISARM.encode(),
    )


async def _start_daemon(daemons, program, version, env, **more):
    """A server or a proxy."""
    folder = daemons.folder
    idle = (*_IDLE_WORKERS, *(_IDLE_WORKERS_OF_7 if version >= 7 else ()))
    settings = {
        **dict.fromkeys(("ListenIP", "SourceIP"), "127.0.0.1"),
        **dict.fromkeys(("SocketDir", "TmpDir"), folder),
        **{f"Start{workers}": 0 for workers in idle},
        **{f"Start{workers}": 1 for workers in _SINGLE_WORKERS},
        **({"AllowSoftwareUpdateCheck": 0, "EnableGlobalScripts": 0} if version >= 7 else {}),
        "LogType": "console",
        "PidFile": folder / "zabbix.pid",
        "SNMPTrapperFile": folder / "traps.log",
        "HousekeepingFrequency": 0,
        "Timeout": 10,
        "UnreachableDelay": 2,
        "UnavailableDelay": 5,
        **more,
    }
    (folder / "traps.log").touch()
    (folder / "zabbix.conf").write_text("".join(f"{k}={v}\n" for k, v in settings.items()))
    env = {"MIBS": "", "SNMP_PERSISTENT_DIR": str(folder / "snmp"), **env}
    daemons.start("zabbix", program, "--foreground", "-c", folder / "zabbix.conf", env=env)
    await daemons.prints("zabbix", "started [poller #1]")


async def _start_api(daemons, php, pages, port):
    folder = daemons.folder
    (folder / "settings.php").write_text(
        f"<?php $DB = ['TYPE' => 'POSTGRESQL', 'SERVER' => '{folder}', 'PORT' => '5432',"
        " 'DATABASE' => 'postgres', 'USER' => 'zabbix', 'PASSWORD' => '', 'SCHEMA' => '',"
        " 'ENCRYPTION' => false, 'DOUBLE_IEEE754' => true];"
    )
    # Debian fixes the path of the settings in this class, so a copy of it is loaded first.
    reader = (pages / "include/classes/core/CConfigFile.php").read_text()
    debian_path = "/etc/zabbix/zabbix.conf.php"
    assert debian_path in reader
    (folder / "first.php").write_text(reader.replace(debian_path, f"{folder}/settings.php"))
    settings = (
        *(f"auto_prepend_file={folder}/first.php", f"session.save_path={folder}"),
        *("date.timezone=UTC", "memory_limit=512M", "max_execution_time=0", "opcache.enable_cli=1"),
    )
    options = (f"-d{setting}" for setting in settings)
    daemons.start("php", php, *options, "-S", f"127.0.0.1:{port}", "-t", pages)
    await daemons.prints("php", "started")


@contextlib.asynccontextmanager
async def zabbix(mibs=()):
    """The server loads the MIB files in `mibs`."""
    server = _installed("usr/sbin/zabbix_server", "zabbix-server-pgsql")
    tables = _installed("usr/share/zabbix-server-pgsql", "zabbix-server-pgsql")
    pages = _installed("usr/share/zabbix/api_jsonrpc.php", "zabbix-frontend-php").parent
    postgres = _installed("usr/lib/postgresql/*/bin/initdb", "postgresql", Path("/")).parent
    _installed("usr/lib/php/*/pgsql.so", "php-pgsql", Path("/"))
    php, port = need("php", "php-cli"), free_port()
    with _Daemons() as daemons:
        (daemons.folder / "mibs").mkdir()
        for path in mibs:
            shutil.copy(path, daemons.folder / "mibs")
        version = int(daemons.must_run(server, "-V").split()[2].partition(".")[0])
        await _start_database(daemons, postgres, tables)
        loading = {"MIBS": "ALL", "MIBDIRS": str(daemons.folder / "mibs")}
        settings = {"DBHost": daemons.folder, "DBName": "postgres", "DBUser": "zabbix"}
        settings.update(ListenPort=free_port(), CacheUpdateFrequency=2)
        settings.update(StartProxyPollers=0, StartAlerters=1)
        await _start_daemon(daemons, server, version, loading, **settings)
        await _start_api(daemons, php, pages, port)
        async with aiohttp.ClientSession() as session:
            api = Zabbix(
                session, port, daemons.folder / "traps.log", version, settings["ListenPort"]
            )
            await api.log_in()
            yield api


@contextlib.asynccontextmanager
async def zabbix_proxy(api, name):
    """An active proxy. Gives its id and its trap file."""
    keys = {"host": name, "status": 5} if api.version < 7 else {"name": name, "operating_mode": 0}
    (proxy_id,) = (await api.call("proxy.create", **keys))["proxyids"]
    with _Daemons() as daemons:
        settings = {"Hostname": name, "Server": f"127.0.0.1:{api.server_port}"}
        settings.update(DBName=daemons.folder / "proxy.db", ListenPort=free_port())
        settings.update(ConfigFrequency=3, StartPollers=2, StartPreprocessors=1)
        program = shutil.copy(PROXY, daemons.folder)
        await _start_daemon(daemons, program, api.version, {}, **settings)
        yield proxy_id, daemons.folder / "traps.log"
