import "./impatience.devs"
import "../../../examples/wifi-clock"
