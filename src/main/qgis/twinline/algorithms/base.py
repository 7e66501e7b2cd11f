"""What every algorithm does: check the form, call a process, write outputs."""

import re
from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple
from weakref import WeakSet

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingProvider,
    QgsRectangle,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QIcon

from ..form import catalog, parameters as form, recent, server_layers
from ..form.values import Values
from ..inputs.layers import Layers
from ..inputs.vectors import References, Vectors
from ..outputs import summary, wording
from ..outputs.destinations import Destinations
from ..wps import engine_jar, job, request
from ..wps.engine import ENGINE
from ..wps.host import Cancelled, Host
from ..wps.request import HTML, TEXT, Input, literals
from ..wps.server import Server

_PLUGIN = Path(__file__).parent.parent
ICON = str(_PLUGIN / "icon.svg")

# What a server says of an output or an input that its process lacks. GeoServer
# writes "Unknow output".
_NO_STUDY = re.compile(r"(?i)(unknown?|no such).{0,30}(study|title|currency)")


class Call:
    """What one run has to work with."""

    def __init__(
        self, values: Values, feedback: QgsProcessingFeedback
    ) -> None:
        """Call this on the main thread, to which the layers belong."""
        self.feedback = feedback
        self.layers = Layers(values, feedback)
        self._references: References = {}

    @property
    def values(self) -> Values:
        return self.layers.values

    def host(self) -> Host:
        url = self.values.text("SERVER")
        if url:
            return Server(url, self.values.text("AUTH"))
        return ENGINE.host(self.feedback)

    def vectors(
        self,
        crs: QgsCoordinateReferenceSystem,
        extent: QgsRectangle,
        has_raster: bool = True,
    ) -> Vectors:
        transforms = self.values.context.transformContext()
        return Vectors(
            crs,
            extent,
            transforms,
            self.feedback,
            self._references,
            has_raster,
        )

    def literals(self, **others: str) -> List[Input]:
        """Returns the form's literals, with others added or in their place."""
        # The labels go only with a study, since an older server lacks them.
        own = {**self.values.literals(), "title": "", "currency": ""}
        return literals(**{**own, **others})

    def execute(
        self, process: str, inputs: List[Input], **outputs: str
    ) -> job.Outputs:
        if self.values.is_given("STUDY"):
            text = self.values.text
            labels = literals(title=text("TITLE"), currency=text("CURRENCY"))
            inputs, outputs = [*inputs, *labels], {**outputs, "study": HTML}
        if self._references:
            outputs["report"] = TEXT
        try:
            answer = job.execute(
                self.host(), process, inputs, outputs, self.feedback
            )
        except QgsProcessingException as error:
            if "study" in outputs and _NO_STUDY.search(str(error)):
                raise QgsProcessingException(
                    "This server does not write studies. Leave the server URL"
                    " empty to run on this computer, or skip the study."
                ) from None
            raise
        form.remember(self.values.text("SERVER"), self.values.text("AUTH"))
        if self._references:
            self._confirm_counts(inputs, job.report(answer))
        return answer

    def _confirm_counts(self, inputs: List[Input], report: Any) -> None:
        """A feature limit cuts a layer short without a word."""
        for reference, (name, layer) in self._references.items():
            sent = request.named(name, inputs)
            counts = report.get("feature_counts", {}).get(name, [])
            is_told = len(counts) == len(sent)
            read = counts[sent.index(reference)] if is_told else None
            if not layer.confirm(read):
                self.feedback.pushWarning(
                    "This server does not say whether all features of"
                    f' "{layer.named.name}" were read. Make sure that no'
                    " feature limit cuts the layer short."
                )


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    # Besides the cost raster, these are carried from one dialog to the next.
    carried: Tuple[str, ...] = ()

    _instances: "WeakSet[Algorithm]" = WeakSet()

    def __init__(self) -> None:
        super().__init__()
        self._is_retired = False
        self._call: Optional[Call] = None
        self._instances.add(self)

    @classmethod
    def retire_all(cls, stand_in: QgsProcessingProvider) -> None:
        """Gives those in open dialogs a provider that QGIS will not delete."""
        for algorithm in list(cls._instances):
            algorithm._is_retired = True
            if not sip.isdeleted(algorithm):
                algorithm.setProvider(stand_in)

    def process(self) -> str:
        """Returns the name of its process in the catalog."""
        return str(self.name())

    def form(self) -> List[Parameter]:
        raise NotImplementedError

    def check(self, values: Values) -> None:
        """Refuses what can be told to be wrong before anything is sent."""

    def solve(self, call: Call, destinations: Destinations) -> None:
        raise NotImplementedError

    def initAlgorithm(self, configuration: object = None) -> None:
        inputs = catalog.inputs(self.process())
        own = self.form()
        for parameter in own + form.server():
            if parameter.name() in inputs:
                catalog.describe(parameter, inputs[parameter.name()])
            if self.carried and parameter.name() in ("COST", *self.carried):
                recent.offer(parameter)
            self.addParameter(parameter)
        for twin in form.advanced(*server_layers.twins(own)):
            self.addParameter(twin)

    def createInstance(self) -> "Algorithm":
        copy = type(self)()
        copy._is_retired = self._is_retired
        return copy

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def tags(self) -> List[str]:
        return "least cost,path,route,corridor,redundant,separation".split(",")

    def helpUrl(self) -> str:
        return str(QUrl.fromLocalFile(str(_PLUGIN / "help.html")).toString())

    def checkParameterValues(
        self, parameters: Dict[str, Any], context: QgsProcessingContext
    ) -> Tuple[bool, str]:
        usable, reason = super().checkParameterValues(parameters, context)
        if usable:
            try:
                self._checked(parameters, context)
            except QgsProcessingException as error:
                return False, str(error)
        return usable, reason

    def prepareAlgorithm(
        self,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        # Checked again, since a model does not check its steps.
        values = self._checked(parameters, context)
        self._call = Call(values, feedback)
        if self.carried:
            recent.remember(values, self.carried)
        if not values.text("SERVER"):
            engine_jar.ask_if_missing()
        return True

    def processAlgorithm(
        self,
        parameters: Dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Dict[str, Any]:
        call, self._call = self._call, None
        assert call is not None
        # On its own thread, a run is given another context.
        values = call.layers.values = Values(self, parameters, context)
        destinations = Destinations(self, parameters, context, feedback)
        for label, metres in values.lengths().items():
            said = ", ".join(map(summary.length, metres))
            feedback.pushInfo(f"{label}: {said}")
        try:
            self.solve(call, destinations)
        except Cancelled:
            return {}
        except QgsProcessingException as error:
            # QGIS adds a traceback to every exception but this very class.
            raise QgsProcessingException(wording.plain(str(error))) from None
        return destinations.results

    def _checked(
        self, parameters: Dict[str, Any], context: QgsProcessingContext
    ) -> Values:
        if self._is_retired:
            raise QgsProcessingException(
                "The Twinline plugin was reinstalled or switched off while"
                " this dialog was open. Open the dialog anew."
            )
        values = Values(self, parameters, context)
        values.lengths()
        values.check_layers()
        if values.text("SERVER"):
            # Making one refuses a URL that cannot be used.
            Server(values.text("SERVER"), "")
        self.check(values)
        return values
