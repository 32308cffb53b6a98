import { ChipModel, LONG_AGO, RELEASED, SLACK_US, unknownPin } from "./chip"

const ADDRESS_SETUP_US = 0.01
const ADDRESS_HOLD_US = 0.02
const CE_RECOVERY_US = 0.06
const CE_WRITE_US = 0.14
const CE_READ_US = 0.16
const WRITE_CYCLE_US = 0.21
const READ_CYCLE_US = 0.23
const WRITE_PULSE_US = 0.1
const READ_PULSE_US = 0.075
const DATA_SETUP_US = 0.05
const DATA_HOLD_US = 0.02
const DATA_FLOAT_US = 0.01
const RESET_PULSE_US = 0.3

/** Three periods of the slowest internal clock: the time that a reset or a clear takes. */
export const SETTLE_US = 110

/** FL, as a sixth address bit. It is set unless the Flash RAM is addressed. */
export const NOT_FLASH = 0x20

const NO_STROBE = 0
const WRITE = 1
const READ = 2

type Rule =
    | "address-setup"
    | "address-hold"
    | "address-change"
    | "cycle-time"
    | "ce-active"
    | "ce-recovery"
    | "ce-setup"
    | "ce-hold"
    | "ce-between-cycles"
    | "write-pulse"
    | "read-pulse"
    | "data-setup"
    | "data-hold"
    | "read-and-write"
    | "bus-contention"
    | "floating-address"
    | "floating-data"
    | "reset-pulse"
    | "ce-in-reset"
    | "access-in-reset"
    | "access-in-clear"
    | "access-in-self-test"
    | "udc-row"
    | "heat"

/**
 * The HDSP-253x's bus interface: pin edges in, checked read and write cycles out.
 * @devsWhenUsed
 */
export abstract class HDSP253xBus extends ChipModel<Rule> {
    // Each bus has its levels, a mask of the wires that are driven, and the time of its last change.
    private data = 0
    private dataDriven = 0
    private dataUs = LONG_AGO
    private address = NOT_FLASH
    private addressDriven = NOT_FLASH
    private addressUs = LONG_AGO
    private ce = 1
    private wr = 1
    private rd = 1
    private rst = 1
    private ceFallUs = LONG_AGO
    private ceRiseUs = LONG_AGO
    private strobeUs = LONG_AGO
    private resetUs = LONG_AGO
    private writeEndUs = LONG_AGO
    private readEndUs = LONG_AGO
    /** The cycle in progress, and the last one since CE fell. */
    private strobe = NO_STROBE
    private lastStrobe = NO_STROBE
    /** CE ended a cycle, which is right only if WR or RD rises at the same instant. */
    private strobeLate = false
    /** CE fell while the chip was busy, so it ignores the cycle. */
    private refused = false
    private busyUntilUs = LONG_AGO
    private busyRule: Rule = "access-in-reset"
    private readByte = RELEASED
    private readValidUs = LONG_AGO
    private readonly busListeners: ((byte: number, timeUs: number) => void)[] =
        []
    /** The next time at which `onTime` has work to do. */
    protected dueUs = Infinity
    writeCount = 0
    readCount = 0
    /** When the last write cycle ended; -1 until the first. */
    lastWriteUs = -1

    protected abstract onWrite(
        address: number,
        byte: number,
        timeUs: number,
    ): void
    protected abstract onRead(address: number, timeUs: number): number
    protected abstract onReset(timeUs: number): void
    protected abstract onAddressGlitch(address: number, timeUs: number): void
    protected abstract onTime(timeUs: number): void

    /** Level -1 releases a pin. CE, WR, RD, FL and RST then rise, by their pull-ups. */
    setPin(name: string, level: number, timeUs: number): void {
        if (this.strobeLate || timeUs >= this.dueUs) this.advance(timeUs)
        const letter = name.length === 2 ? name.charCodeAt(0) : 0
        const index = name.charCodeAt(1) - 0x30
        const pulledUp = level === 0 ? 0 : 1
        // Data wires are handled in place: they change most, and on the VM every call allocates.
        if (letter === 0x64 && index >= 0 && index < 8) {
            const bit = 1 << index
            const driven =
                level < 0 ? this.dataDriven & ~bit : this.dataDriven | bit
            const data =
                level < 0 ? this.data : (this.data & ~bit) | (level << index)
            if (driven === this.dataDriven && data === this.data) return
            const now = timeUs + SLACK_US
            if (now - this.writeEndUs < DATA_HOLD_US)
                this.tooShort(
                    "data-hold",
                    timeUs,
                    this.writeEndUs,
                    DATA_HOLD_US,
                )
            if (
                level >= 0 &&
                (this.strobe === READ || now - this.readEndUs < DATA_FLOAT_US)
            )
                this.violate(
                    "bus-contention",
                    timeUs,
                    `${name} driven in a read`,
                )
            this.data = data
            this.dataDriven = driven
            this.dataUs = timeUs
        } else if (letter === 0x61 && index >= 0 && index < 5)
            this.setAddress(1 << index, level, timeUs)
        else if (name === "ce") this.setChipEnable(pulledUp, timeUs)
        else if (name === "wr") this.setStrobes(pulledUp, this.rd, timeUs)
        else if (name === "rd") this.setStrobes(this.wr, pulledUp, timeUs)
        else if (name === "fl") this.setAddress(NOT_FLASH, pulledUp, timeUs)
        else if (name === "rst") this.setReset(pulledUp, timeUs)
        else throw unknownPin(name)
    }

    /** Lets time pass with no edge, so that a self test ends and heat builds up. */
    advance(timeUs: number): void {
        if (this.strobeLate && timeUs - SLACK_US > this.ceRiseUs) {
            this.strobeLate = false
            this.violate("ce-hold", this.ceRiseUs, "CE rose before WR or RD")
        }
        if (timeUs >= this.dueUs) this.onTime(timeUs)
    }

    /** The byte that the chip drives onto D0–D7, or -1 if it drives none or it is not yet valid. */
    dataOut(timeUs: number): number {
        const now = timeUs + SLACK_US
        const driving =
            this.strobe === READ || now - this.readEndUs < DATA_FLOAT_US
        return driving && now >= this.readValidUs ? this.readByte : RELEASED
    }

    /** Tells the listener of each change of `dataOut`, with the time from which it holds. */
    watchBus(listener: (byte: number, timeUs: number) => void): void {
        this.busListeners.push(listener)
    }

    protected stayBusy(rule: Rule, untilUs: number): void {
        this.busyRule = rule
        this.busyUntilUs = untilUs
    }

    /** The chip wakes up ready, unless RST holds it in reset. */
    protected wakeUp(timeUs: number): void {
        this.busyUntilUs = LONG_AGO
        if (this.rst === 0) this.onReset(timeUs)
    }

    private setAddress(bit: number, level: number, timeUs: number): void {
        const driven =
            level < 0 ? this.addressDriven & ~bit : this.addressDriven | bit
        const address =
            level < 0 ? this.address : (this.address & ~bit) | (level * bit)
        if (driven === this.addressDriven && address === this.address) return
        if (this.ce === 0) {
            this.violate("address-change", timeUs, "while CE is low")
            if (this.powered) this.onAddressGlitch(address, timeUs)
        } else if (timeUs + SLACK_US - this.ceRiseUs < ADDRESS_HOLD_US)
            this.tooShort(
                "address-hold",
                timeUs,
                this.ceRiseUs,
                ADDRESS_HOLD_US,
            )
        this.address = address
        this.addressDriven = driven
        this.addressUs = timeUs
    }

    private setChipEnable(level: number, timeUs: number): void {
        if (level === this.ce) return
        this.ce = level
        const now = timeUs + SLACK_US
        if (level === 1) {
            if (this.strobe !== NO_STROBE) {
                this.endCycle(timeUs)
                this.strobeLate = true
            }
            const activeUs = this.lastStrobe === READ ? CE_READ_US : CE_WRITE_US
            if (now - this.ceFallUs < activeUs)
                this.tooShort("ce-active", timeUs, this.ceFallUs, activeUs)
            this.ceRiseUs = timeUs
            return
        }
        const cycleUs =
            this.lastStrobe === READ ? READ_CYCLE_US : WRITE_CYCLE_US
        if (now - this.ceFallUs < cycleUs)
            this.tooShort("cycle-time", timeUs, this.ceFallUs, cycleUs)
        if (now - this.ceRiseUs < CE_RECOVERY_US)
            this.tooShort("ce-recovery", timeUs, this.ceRiseUs, CE_RECOVERY_US)
        if (now - this.addressUs < ADDRESS_SETUP_US)
            this.tooShort(
                "address-setup",
                timeUs,
                this.addressUs,
                ADDRESS_SETUP_US,
            )
        this.ceFallUs = timeUs
        this.lastStrobe = NO_STROBE
        this.refused = !this.powered || this.rst === 0 || now < this.busyUntilUs
        if (this.rst === 0)
            this.violate("ce-in-reset", timeUs, "CE fell while RST is low")
        else if (this.refused)
            this.violate(
                this.busyRule,
                timeUs,
                `${Math.ceil(this.busyUntilUs - timeUs)} us early`,
            )
        if (this.wr === 0 || this.rd === 0) this.beginCycle(timeUs)
    }

    private setStrobes(wr: number, rd: number, timeUs: number): void {
        if (wr === this.wr && rd === this.rd) return
        const fell = wr + rd < this.wr + this.rd
        this.wr = wr
        this.rd = rd
        if (fell) {
            this.strobeUs = timeUs
            if (this.ce === 0) this.beginCycle(timeUs)
        } else {
            this.strobeLate = false
            if (this.strobe !== NO_STROBE) this.endCycle(timeUs)
        }
    }

    private beginCycle(timeUs: number): void {
        if (this.refused) return
        if (this.wr === this.rd) {
            this.violate("read-and-write", timeUs, "RD, WR and CE are all low")
            this.abandonCycle(timeUs)
            return
        }
        if (this.lastStrobe !== NO_STROBE)
            this.violate("ce-between-cycles", timeUs, "CE stayed low")
        this.strobe = this.wr === 0 ? WRITE : READ
        this.lastStrobe = this.strobe
        if (this.addressDriven !== 0x3f)
            this.violate(
                "floating-address",
                timeUs,
                "a line of A0-A4 is not driven",
            )
        if (this.strobe === WRITE) return
        if (this.dataDriven !== 0)
            this.violate(
                "bus-contention",
                timeUs,
                "a read while D0-D7 are driven",
            )
        this.readByte = this.onRead(this.address, timeUs)
        this.readValidUs = Math.max(
            this.ceFallUs + CE_READ_US,
            this.strobeUs + READ_PULSE_US,
        )
        this.readCount++
        for (const listener of this.busListeners)
            listener(this.readByte, this.readValidUs)
    }

    private endCycle(timeUs: number): void {
        const now = timeUs + SLACK_US
        const reading = this.strobe === READ
        const setupUs = reading ? CE_READ_US : CE_WRITE_US
        const pulseUs = reading ? READ_PULSE_US : WRITE_PULSE_US
        if (now - this.ceFallUs < setupUs)
            this.tooShort("ce-setup", timeUs, this.ceFallUs, setupUs)
        if (now - this.strobeUs < pulseUs)
            this.tooShort(
                reading ? "read-pulse" : "write-pulse",
                timeUs,
                this.strobeUs,
                pulseUs,
            )
        if (reading) {
            this.releaseBus(timeUs)
            return
        }
        if (this.dataDriven !== 0xff)
            this.violate(
                "floating-data",
                timeUs,
                "a line of D0-D7 is not driven",
            )
        else if (now - this.dataUs < DATA_SETUP_US)
            this.tooShort("data-setup", timeUs, this.dataUs, DATA_SETUP_US)
        this.strobe = NO_STROBE
        this.writeEndUs = timeUs
        this.lastWriteUs = timeUs
        this.writeCount++
        this.onWrite(this.address, this.data, timeUs)
    }

    /** Ignores the bus until CE next falls. */
    protected abandonCycle(timeUs: number): void {
        if (this.strobe === READ) this.releaseBus(timeUs)
        this.strobe = NO_STROBE
        this.refused = true
    }

    private releaseBus(timeUs: number): void {
        this.strobe = NO_STROBE
        this.readEndUs = timeUs
        for (const listener of this.busListeners)
            listener(RELEASED, timeUs + DATA_FLOAT_US)
    }

    private setReset(level: number, timeUs: number): void {
        if (level === this.rst) return
        this.rst = level
        if (level === 1) {
            if (timeUs + SLACK_US - this.resetUs < RESET_PULSE_US)
                this.tooShort(
                    "reset-pulse",
                    timeUs,
                    this.resetUs,
                    RESET_PULSE_US,
                )
            this.stayBusy("access-in-reset", timeUs + SETTLE_US)
            return
        }
        if (this.ce === 0)
            this.violate("ce-in-reset", timeUs, "RST fell while CE is low")
        this.resetUs = timeUs
        this.abandonCycle(timeUs)
        if (this.powered) this.onReset(timeUs)
    }
}
