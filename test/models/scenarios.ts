// Runs both in Node and on the VM, so it keeps to what DeviceScript can compile.
import {
    HDSP253xModel,
    LTM8522Model,
    M5481Model,
    SC16IS750Model,
    TM1652Model,
    VirtualClock,
    VirtualI2C,
    VirtualPin,
    VirtualSpi,
    VirtualUart,
    romCharacter,
} from "../../src/virtual"

const INPUT = 0x01
const HIGH = 0x12
const LOW = 0x22

export interface Scenario {
    name: string
    run: () => Promise<unknown>
    expected: unknown
}

function stillClock(): VirtualClock {
    return new VirtualClock(() => 0)
}

function drive(pins: VirtualPin[], value: number): void {
    for (let i = 0; i < pins.length; i++)
        pins[i].setMode(((value >> i) & 1) === 1 ? HIGH : LOW)
}

async function seededGarbage(): Promise<unknown> {
    return [
        new LTM8522Model({ seed: 7 }).lit(),
        new TM1652Model({ seed: -7 }).ram(),
        new HDSP253xModel({ seed: 123456789 }).characters(),
    ]
}

async function sharedLines(): Promise<unknown> {
    const time = stillClock()
    const meter = new LTM8522Model()
    const other = new M5481Model({ seed: 2 })
    const data = new VirtualPin(time, meter, "data").connect(other, "data")
    const clock = new VirtualPin(time, meter, "clock").connect(other, "clock")
    new VirtualPin(time, other, "enable").setMode(HIGH)
    // 35 zeros to resynchronise, then the start bit, 3.14 and eleven bits of padding.
    const bits =
        "00000000000000000000000000000000000" +
        "1" +
        "111100110110000001100110" +
        "00000000000"
    for (let i = 0; i < bits.length; i++) {
        data.setMode(bits.charAt(i) === "1" ? HIGH : LOW)
        clock.setMode(HIGH)
        clock.setMode(LOW)
    }
    return [
        meter.lit(),
        meter.latchCount,
        other.latchCount,
        meter.lastLatchUs,
        meter.violationCount,
    ]
}

async function fractionalTimes(): Promise<unknown> {
    const chip = new LTM8522Model()
    chip.setPin("clock", 0, 0)
    chip.setPin("clock", 1, 5e9 + 0.25)
    chip.setPin("clock", 0, 5e9 + 0.75)
    return chip.violations.map(v => `${v.rule}: ${v.detail}`)
}

async function idealUart(): Promise<unknown> {
    const chip = new TM1652Model({ digits: 2 })
    const uart = new VirtualUart(chip, stillClock())
    await uart.sendFrame(Buffer.from([0x08, 0x3f, 0x86]))
    await uart.sendFrame(Buffer.from([0x18, 0x1c]))
    return [
        chip.lit(),
        chip.duty,
        chip.current,
        Math.round(chip.lastLatchUs),
        chip.violationCount,
    ]
}

async function directSpi(): Promise<unknown> {
    const time = stillClock()
    const chip = new TM1652Model()
    const spi = new VirtualSpi(time)
    spi.configure({
        mosi: new VirtualPin(time, chip, "sda"),
        mode: 1,
        hz: 307_200,
    })
    // 0x08 and 0x5b in 8O1, two SPI bytes a bit, with 3.3 ms of ones on each side.
    const bits = "00001000001" + "01101101001"
    const samples = Buffer.alloc(256 + bits.length * 2)
    for (let i = 0; i < samples.length; i++)
        samples[i] = i >= 128 && bits.charAt((i - 128) >> 1) === "0" ? 0 : 0xff
    await spi.write(samples)
    return [
        Math.floor(spi.actualHz),
        chip.ram()[0],
        chip.strayPulses,
        chip.violationCount,
    ]
}

async function bridge(): Promise<unknown> {
    const time = stillClock()
    const chip = new TM1652Model()
    const model = new SC16IS750Model()
    model.attach(chip)
    const i2c = new VirtualI2C(model, time)
    await i2c.writeReg(0x48, 3 << 3, 0x80)
    await i2c.writeReg(0x48, 0 << 3, 48)
    await i2c.writeReg(0x48, 1 << 3, 0)
    await i2c.writeReg(0x48, 3 << 3, 0x0b)
    await i2c.writeReg(0x48, 2 << 3, 0x07)
    await i2c.writeRegBuf(0x48, 0, Buffer.from([0x08, 1, 2, 3, 4, 5, 6]))
    const sending = await i2c.readReg(0x48, 5 << 3)
    time.tick(8000)
    const sent = await i2c.readReg(0x48, 5 << 3)
    let absent = ""
    try {
        await i2c.readReg(0x49, 0)
    } catch (error) {
        absent = (error as Error).name
    }
    return [
        sending,
        sent,
        chip.ram(),
        absent,
        chip.violationCount + model.violationCount,
    ]
}

async function parallelBus(): Promise<unknown> {
    const time = stillClock()
    const chip = new HDSP253xModel()
    const data = [0, 1, 2, 3, 4, 5, 6, 7].map(
        i => new VirtualPin(time, chip, `d${i}`),
    )
    const address = [0, 1, 2, 3, 4].map(
        i => new VirtualPin(time, chip, `a${i}`),
    )
    const ce = new VirtualPin(time, chip, "ce")
    const wr = new VirtualPin(time, chip, "wr")
    const rd = new VirtualPin(time, chip, "rd")
    const write = (at: number, byte: number): void => {
        drive(address, at)
        drive(data, byte)
        drive([ce, wr], 0)
        drive([wr, ce], 3)
    }
    write(0x10, 0x82)
    time.tick(110)
    write(0x19, 0x54)
    const shown = [
        chip.dots(1),
        chip.litDots(),
        Math.round(chip.brightness() * 100),
    ]
    for (const pin of data) pin.setMode(INPUT)
    drive([ce, rd], 0)
    const read = data.map(pin => pin.value)
    drive([rd, ce], 3)
    write(0x10, 0x47)
    chip.advance(time.tick(9_200_000))
    return [
        shown,
        read,
        chip.controlWord,
        romCharacter(0x12),
        chip.violationCount,
    ]
}

export function scenarios(): Scenario[] {
    return [
        {
            name: "a seed gives the same garbage",
            run: seededGarbage,
            expected: [
                [77, 135, 142],
                [32, 108, 37, 238, 191, 11],
                [118, 179, 20, 141, 38, 181, 112, 75],
            ],
        },
        {
            name: "two M5450s share data and clock",
            run: sharedLines,
            expected: [[207, 6, 102], 2, 1, 2130, 0],
        },
        {
            name: "times keep their fractions",
            run: fractionalTimes,
            expected: ["clock-high: 500 ns, needs 950 ns"],
        },
        {
            name: "a TM1652 on an ideal UART",
            run: idealUart,
            expected: [[0x3f, 0x86], 8, 4, 9175, 0],
        },
        {
            name: "a TM1652 wired directly to SPI",
            run: directSpi,
            expected: [306_372, 0x5b, 1, 0],
        },
        {
            name: "a TM1652 behind the bridge",
            run: bridge,
            expected: [0, 0x60, [1, 2, 3, 4, 5, 6], "I2CError", 0],
        },
        {
            name: "an HDSP-253x is written, read and tested",
            run: parallelBus,
            expected: [
                [[31, 4, 4, 4, 4, 4, 4], 11, 53],
                [0, 0, 1, 0, 1, 0, 1, 0],
                0x20,
                "Ω",
                0,
            ],
        },
    ]
}
