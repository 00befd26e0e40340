"""The server's settings under `epilib lab` and on Binder. Jupyter runs this file."""

import runpy
from pathlib import Path
from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager

HERE = Path(__file__).resolve().parent  # on Binder, this file is reached by a link
# Not imported, since epilib would bring SciPy into the server, and memory is short on Binder.
views = runpy.run_path(str(HERE.parent / "widget_views.py"))


class Contents(AsyncLargeFileManager):
    """Neither saves nor opens a widget that would show as "model not found"."""

    async def get(self, *arguments: Any, **options: Any) -> Any:
        return without_dead_views(await super().get(*arguments, **options))

    async def save(self, model: Any, path: str = "") -> Any:
        return await super().save(without_dead_views(model), path)


class Kernels(AsyncMappingKernelManager):
    """A Python kernel says what to do when a NameError comes of cells that have not been run."""

    async def start_kernel(self, **options: Any) -> Any:  # type: ignore[override]
        name = options.get("kernel_name") or self.default_kernel_name
        specs = self.kernel_spec_manager
        if specs and "ipykernel_launcher" in specs.get_kernel_spec(name).argv:
            start = f"--IPKernelApp.exec_files={HERE / 'kernel_start.py'}"
            options["extra_arguments"] = [*options.get("extra_arguments", []), start]
        return await super().start_kernel(**options)


def without_dead_views(model: dict[str, Any]) -> dict[str, Any]:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        views["drop_dead_views"](model["content"])
    return model


settings = globals()["c"]
settings.LabApp.extra_labextensions_path = [str(HERE / "extensions")]
server = settings.ServerApp
server.kernel_manager_class = Kernels
server.contents_manager_class = Contents
# An upload over its limit has to arrive, or nothing could say that it is over the limit.
server.tornado_settings.update({"websocket_max_message_size": 100 * 2**20})
