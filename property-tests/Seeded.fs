module ArSelect.PropertyTests.Seeded

open FsCheck.Xunit

// Every property replays one seed, so that a failure repeats. The second number must be odd.
[<assembly: Properties(Replay = "20070815,2373", QuietOnSuccess = true)>]
do ()
