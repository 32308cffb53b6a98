import "./own-setting.devs"
import "./ageing.devs"
import "../../src/main"
