"""Runs twinline:Corridors through OWSLib, synchronously and asynchronously.

Prints each answer as one line of GeoJSON.
"""

import base64
import json
import sys
from pathlib import Path

from owslib.wps import ASYNC, SYNC, ComplexDataInput, WebProcessingService

PROCESS = "twinline:Corridors"


def main(url: str, raster: str, start: str, end: str, separation: str) -> None:
    wps = WebProcessingService(url)
    if PROCESS not in [process.identifier for process in wps.processes]:
        sys.exit(f"{PROCESS} is not offered.")
    first = wps.describeprocess(PROCESS).processOutputs[0].identifier
    tiff = base64.b64encode(Path(raster).read_bytes()).decode()
    cost = ComplexDataInput(tiff, mimeType="image/tiff", encoding="base64")
    inputs = [
        ("cost", cost),
        ("start", ComplexDataInput(start, mimeType="application/wkt")),
        ("end", ComplexDataInput(end, mimeType="application/wkt")),
        ("separation", separation),
    ]
    for mode in (SYNC, ASYNC):
        outputs = [(first, mode == ASYNC, "application/json")]
        execution = wps.execute(PROCESS, inputs, output=outputs, mode=mode)
        while not execution.isComplete():
            execution.checkStatus(sleepSecs=0.1)
        if not execution.isSucceded():
            sys.exit(str([error.text for error in execution.errors]))
        output = execution.processOutputs[0]
        text = output.retrieveData() if mode == ASYNC else output.data[0]
        print(json.dumps(json.loads(text)))


if __name__ == "__main__":
    main(*sys.argv[1:])
