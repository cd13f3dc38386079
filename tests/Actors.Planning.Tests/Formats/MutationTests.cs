using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Plans;

namespace GtgActors.Planning.Tests.Formats;

/// <summary>Feeds randomly damaged files to every reader. GTG_MUTATIONS=N runs N times as many seeds.</summary>
public sealed class MutationTests
{
    // Work is measured in bytes allocated, which do not depend on the machine's load. No sample is over 30 kB.
    private const long MaxAllocated = 250 * InputFile.Megabyte;

    // Only a reader that hangs takes this long.
    private static readonly TimeSpan HangTimeout = TimeSpan.FromMinutes(1);

    private const string Svg = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 80" width="100mm" height="80mm">
        <style>.a { fill: #f80; stroke: rgb(0, 0, 90); stroke-width: 2 }</style>
        <defs><path id="p" d="M 5 5 C 20 0 30 20 40 5 A 10 8 15 0 1 20 30 q -5 5 -15 0 Z"/></defs>
        <clipPath id="c"><circle cx="50" cy="40" r="35"/></clipPath>
        <linearGradient id="g"><stop offset="0" stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
        <g clip-path="url(#c)" transform="rotate(10 50 40) scale(1.1)" opacity="0.9">
        <use href="#p" class="a" x="20" y="10"/>
        <rect x="40" y="40" width="30" height="20" rx="4" fill="url(#g)"/>
        </g>
        <polyline points="5,70 30,60 60,75" fill="none" stroke="black" stroke-width="3" stroke-dasharray="9 4"/>
        </svg>
        """;

    private const string GmlJson = """
        {"gml": {"tag": {"environment": {"up": {"x": 0, "y": 1, "z": 0}, "screenBounds": {"x": 640, "y": 480}},
        "drawing": {"stroke": [{"pt": [{"x": 0.1, "y": 0.2, "time": 0}, {"x": "0.5", "y": 0.7, "time": 0.4},
        {"x": 0.8, "y": 0.3, "time": 0.9}]}]}}}}
        """;

    private const string Composition = """
        layers = [
          { text = HI, size = 50cm, at = [0, 22cm], rotate = 10deg, face = "#ffd21f", outline = navy }
          { text = "L", width = 0.3m, at = [-0.5, -38cm], face = none }
        ]
        """;

    private const string SerialRow =
        "3: 1.2 0.7 - 1.3 0.8\t|\t0 8 -1.61 -0.9\t|\t0 8 -2.06 -0.2\t|\t0 8 -1.84 1.0\t|\t0 8 -1.46 0.4\t|\t1\r\n";

    // Ten dots, 10 cm apart, each sprayed for 0.2 s in a second of rest.
    private static readonly byte[] Log = Rows("t,x_ff,y_ff,x_est,y_est,spray,l1,l2,l3,l4,u1,u2,u3,u4", 200, row =>
        $"{row / 20.0},{row / 20 / 10.0},0,0,0,{(row % 20 is > 1 and < 6 ? 1 : 0)},1.8,1.8,1.8,1.8,0.6,0.7,0.7,0.6");

    private static readonly byte[] Dots = Rows("dot,x (mm),y (mm)\nhome,0,0", 10, dot => $"{dot + 1},{100 * dot},3");

    private static readonly ArtReader Reader =
        new(new LibraryStore(Path.Combine(AppContext.BaseDirectory, "no-data")), 0.02);
    private static readonly byte[] Take =
        Utf8(new SyntheticTake(0.1).Body("Can", time => Studio.Can(time), [.. Studio.CanMarkers]).ToCsv());

    private static readonly Dictionary<string, Format> Formats = new()
    {
        ["robot.conf"] = new(Stored("config/hocon/frame-20m.conf"), 300, file => SettingsFile.Load([file])),
        ["rig.conf"] = new(Stored("config/hocon/reference-rig.conf"), 150, file => SettingsFile.Load([file])),
        ["trajectory.csv"] = new(Utf8(Spiral.Csv(0.1)), 1000, file => TimedPointsCsv.Read(file)),
        ["A.csv"] = new(Utf8("t,x,y,paint\n0,0,0,1\n1,0.5,0,1\n2,0.5,0.7,1\n3,0,0.7,1\n4,0,0,1\n5,0.2,0.2,0\n"),
            300, ReadLibrary),
        ["library.pb"] = new(Sample("format1.pb"), 300, ReadLibrary),
        ["library.npz"] = new(Sample("numpy2.npz"), 300, ReadLibrary),
        ["array.npz"] = new(FirstArray(Sample("numpy1.npz")), 500, ReadLibrary, Zipped),
        ["plan.pb"] = new(Stored("tests/Actors.Planning.Tests/Plans/format-1.pb"), 1000,
            file => PlanFacts.Of(PlanFile.Read(file)), Resealed),
        ["art.svg"] = new(Utf8(Svg), 250, ReadArt),
        ["tag.gml"] = new(Stored("examples/flourish.gml"), 200, ReadArt),
        ["tag.json"] = new(Utf8(GmlJson), 500, ReadArt),
        ["composition.conf"] = new(Utf8(Composition), 150,
            file => new Composer(Reader, []).Compose(CompositionFile.Read(file)).DrawFor(drawing => drawing)),
        ["take.csv"] = new(Take, 300, file => MotiveCsv.Read(file)),
        ["strokes.csv"] = new(Utf8("shape,start (s),end (s)\nA,0.01,0.03\n\"B\",0.05,0.08\n"), 300,
            file => Annotations.Read(file, MotiveCsv.Read(new InputFile("take.csv", Take)))),
        ["log.txt"] = new(Utf8(string.Concat(Enumerable.Repeat(SerialRow, 100))), 100, file => RobotLog.Read(file)),
        ["telemetry.csv"] = new(Log, 100, file => ReadDots(file, new InputFile("dots.csv", Dots))),
        ["dots.csv"] = new(Dots, 200, file => ReadDots(new InputFile("telemetry.csv", Log), file)),
    };

    public static TheoryData<string> Names => [.. Formats.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_damaged_file_is_read_or_refused_with_little_work(string name)
    {
        var format = Formats[name];
        var count = format.Count
            * (int.TryParse(Environment.GetEnvironmentVariable("GTG_MUTATIONS"), out var times) ? times : 1);
        format.Read(new InputFile(name, format.Wrap(format.Intact)));
        var failures = new List<string>();
        var refused = 0;

        for (var seed = 0; seed < count; seed++)
        {
            var file = new InputFile(name, format.Wrap(new Mutator(seed).Damage(format.Intact)));
            var error = await Record.ExceptionAsync(() =>
                Task.Run(() => ReadWithinBudget(format, file)).WaitAsync(HangTimeout));
            Assert.False(error is TimeoutException, $"Seed {seed} hangs.");
            refused += error is InputException ? 1 : 0;
            if (error is not (null or InputException))
                failures.Add($"Seed {seed}: {error}");
        }

        Assert.True(failures.Count == 0,
            string.Join('\n', failures.Take(5).Prepend($"{failures.Count} of {count} failed.")));
        Assert.InRange(refused, 1, count - 1);
    }

    [Fact]
    public async Task A_stray_character_in_a_list_is_refused_and_does_not_hang_the_parser()
    {
        foreach (var stray in Enumerable.Range(1, 255).Select(code => (char)code))
        {
            var file = InputFile.FromText("robot.conf", $"robot.home = [1, {stray}x{stray}]");
            await Assert.ThrowsAsync<InputException>(
                () => Task.Run(() => SettingsFile.Load([file])).WaitAsync(HangTimeout));
        }
    }

    [Theory]
    [InlineData("layers = [ { text = A, {}size = 1 } ]")]
    [InlineData("layers = [ { text = A size = {} at = 1 } ]")]
    [InlineData("layers = [ { text } { size = 1 } { at = 1 } ]")]
    public async Task A_misplaced_bracket_is_refused_and_does_not_hang_the_parser(string text)
    {
        var error = await Assert.ThrowsAsync<InputException>(
            () => Task.Run(() => HoconFile.Parse(InputFile.FromText("art.conf", text))).WaitAsync(HangTimeout));

        Assert.Contains("out of place", error.Message);
    }

    private static void ReadWithinBudget(Format format, InputFile file)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            format.Read(file);
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MaxAllocated);
        }
    }

    private static void ReadArt(InputFile file)
    {
        ArtReader.KindOf(file);
        Reader.Read(file).DrawFor(drawing => drawing);
    }

    private static void ReadLibrary(InputFile file) => CapturedLibrary.Of(file.Name, LibraryFile.Read(file).Shapes);

    private static void ReadDots(InputFile log, InputFile dots)
    {
        try
        {
            DotSurvey.Of(RobotLog.Read(log), dots, SettingsFile.Defaults.Robot);
        }
        catch (CalibrationException error)
        {
            // The files were read, and refused for what they say.
            throw dots.Error(error.Message, error);
        }
    }

    private static byte[] Rows(string header, int count, Func<int, string> row) =>
        Utf8(string.Join('\n', Enumerable.Range(0, count).Select(row).Prepend(header)));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Stored(string path) => File.ReadAllBytes(Repository.PathOf(path));

    private static byte[] Sample(string name) => Stored($"tests/Actors.Planning.Tests/Artwork/Samples/{name}");

    private static byte[] FirstArray(byte[] npz)
    {
        using var archive = new ZipArchive(new MemoryStream(npz));
        using var array = new MemoryStream();
        archive.Entries[0].Open().CopyTo(array);
        return array.ToArray();
    }

    private static byte[] Zipped(byte[] array)
    {
        using var npz = new MemoryStream();
        using (var archive = new ZipArchive(npz, ZipArchiveMode.Create))
            archive.CreateEntry("A.npy").Open().Write(array);
        return npz.ToArray();
    }

    private static byte[] Resealed(byte[] plan) =>
        plan is [.. var body, var tag, _, _, _, _] ? [.. body, tag, .. Crc32.Hash(body)] : plan;

    /// <param name="Seal">Adds a valid checksum or container, so that the reader gets as far as the damage.</param>
    private sealed record Format(byte[] Intact, int Count, Action<InputFile> Read, Func<byte[], byte[]>? Seal = null)
    {
        public byte[] Wrap(byte[] bytes) => Seal?.Invoke(bytes) ?? bytes;
    }
}
