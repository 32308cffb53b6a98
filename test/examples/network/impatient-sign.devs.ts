import "./impatience.devs"
import "../../../examples/mqtt-sign"
