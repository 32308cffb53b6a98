import "./ageing.devs"
import "../../src/main"
