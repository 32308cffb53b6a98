/** The runtime starts its program after more than a second. */
const BOOT_SECONDS = 2
/** Without `keepAwake()`, the ready firmware runs for about half of this before the runtime falls asleep. */
const TELLING_SECONDS = 120

/** What a soak that found no fault has shown. `limits` says how long each display was allowed to stand still. */
export function verdict(
    seconds: number,
    limits: Map<string, number>,
    longestStillMicros: number,
): string[] {
    const secondsToFail = (name: string): number =>
        BOOT_SECONDS + limits.get(name)! / 1e6
    const names = [...limits.keys()]
    const untested = names.filter(name => secondsToFail(name) >= seconds)
    const minutes = Math.ceil(
        Math.max(
            TELLING_SECONDS,
            ...names.map(name => 2 * secondsToFail(name)),
        ) / 60,
    )
    const advice = `Use --minutes ${minutes} or more.`
    const frozen = `${untested.join(", ")} could have stood still for all ${seconds} emulated seconds without failing`
    if (untested.length && untested.length === names.length)
        return [
            `This soak is too short to prove anything: ${frozen}. ${advice}`,
        ]

    const passed =
        `Passed: ${seconds} emulated seconds with no USB host, no hang and no broken rule.` +
        (longestStillMicros > 0
            ? ` The longest pause between two changes was ${(longestStillMicros / 1e6).toFixed(2)} s.`
            : "")
    if (untested.length)
        return [passed, `But this soak is too short: ${frozen}. ${advice}`]
    if (seconds < TELLING_SECONDS)
        return [
            passed,
            `But this soak is too short to prove that the program keeps running: the runtime can take a minute to fall asleep. ${advice}`,
        ]
    return [passed]
}
