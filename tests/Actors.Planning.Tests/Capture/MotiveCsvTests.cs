using System.Numerics;
using System.Text;
using GtgActors.Files;
using GtgActors.Planning.Capture;

namespace GtgActors.Planning.Tests.Capture;

public sealed class MotiveCsvTests
{
    private const string Export = """
        Format Version,1.21,Export Frame Rate,360.000,Total Frames,99,Rotation Type,XYZ,Length Units,Centimeters

        ,,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body
        ,,Can,Can,Can,Can,Can,Can,Can
        ,,"A1","A1","A1","A1","A1","A1","A1"
        ,,Rotation,Rotation,Rotation,Position,Position,Position,Error Per Marker
        Frame,Time,X,Y,Z,X,Y,Z,
        360,1.000,90,0,90,10.5,20,30,0.01
        361,1.003,,,,,,,
        362,1.006,0,0,0,0,0,0,0
        363,1.008,0,0,0,11,20,30,0.01
        """;

    [Theory]
    [InlineData("plain")]
    [InlineData("padded")]
    [InlineData("european")]
    [InlineData("tabs")]
    [InlineData("lower case")]
    public void An_export_reads_the_same_however_it_was_saved(string form)
    {
        var text = form switch
        {
            "padded" => Export.Replace("\n", ",,,,\r\n", StringComparison.Ordinal),
            "european" => Export.Replace(',', ';').Replace('.', ','),
            "tabs" => Export.Replace(',', '\t'),
            "lower case" => Export.ToLowerInvariant(),
            _ => Export,
        };
        var take = MotiveCsv.Read(
            new InputFile("t.csv", (form == "tabs" ? Encoding.Unicode : Encoding.UTF8).GetBytes(text)));

        var can = Assert.Single(take.Bodies);
        Assert.Equal((360, 4), (take.Rate, take.Times.Length));
        Assert.Equal(1 + (1 / 360.0), take.Times[1], 9);
        Assert.Equal([0, 3], can.Poses.Keys);
        Assert.InRange(Vector3.Distance(new Vector3(0.105f, 0.2f, 1.3f), can.Poses[0] * Vector3.UnitX), 0, 1e-5);
    }

    [Theory]
    [InlineData("10.5", "ten", "line 8: Can Position X is 'ten'")]
    [InlineData("10.5", "10,5", "line 8: 10 cells")]
    [InlineData("10.5", "90000", "'Millimeters'")]
    [InlineData("1.006", "1.002", "line 10: time must increase")]
    [InlineData("Centimeters", "Cubits", "Length Units is 'Cubits'")]
    [InlineData("Type,XYZ", "Type,Quaternion", "three columns")]
    [InlineData("Frame,Time", "t,x", "Frame and Time")]
    [InlineData("Rigid Body", "Bone", "no rigid body and no marker")]
    [InlineData("Position,Error", "Speed,Error", "'Can' lacks a column")]
    public void A_damaged_export_is_refused_with_its_cause(string good, string bad, string message)
    {
        var file = InputFile.FromText("t.csv", Export.Replace(good, bad, StringComparison.Ordinal));

        Assert.Contains(
            message, Assert.Throws<InputException>(() => MotiveCsv.Read(file)).Message, StringComparison.Ordinal);
    }

    [ReferenceTheory]
    [InlineData("inputs/motive/v121-m-quat.csv", 250, 120, "Rigid Body 1", 0)]
    [InlineData("inputs/motive/v124-mm-quat.csv", 354, 120, "V4Glider", 86)]
    [InlineData("inputs/motive/v124-mm-xyz.csv", 600, 240, "V1Glider", 0)]
    [InlineData("inputs/motive/v123-m-gaps.csv", 600, 360, "Ball_6", 243)]
    [InlineData("calibration/mocap.csv", 4140, 120, "Rigid Body 2", 0)]
    public void A_real_body_carries_its_markers_rigidly(
        string path, int frames, double rate, string name, int untracked)
    {
        var take = MotiveCsv.Read(ReferenceData.PathOf(path));

        var body = take.Bodies[0];
        Assert.Equal(
            (frames, rate, name, untracked), (take.Times.Length, take.Rate, body.Name, frames - body.Poses.Count));
        Assert.InRange(body.Markers.Length, 3, 6);
        foreach (var marker in body.Markers)
        {
            var place = marker.PlaceOn(body)!.Value;
            var errors = marker.Poses.Where(seen => body.Poses.ContainsKey(seen.Key))
                .Select(seen => Vector3.Distance(body.Poses[seen.Key] * place, seen.Value.Position));
            Assert.InRange(errors.Average(), 0, 0.002);
            Assert.InRange(place.Length(), 0, 0.5);
        }
    }

    [ReferenceFact]
    public void A_real_take_of_loose_markers_is_read_but_has_no_can()
    {
        var take = MotiveCsv.Read(ReferenceData.PathOf("inputs/motive/v123-mm-markers.csv"));

        Assert.Equal((600, 360, 0), (take.Times.Length, take.Rate, take.Bodies.Length));
        var error = Assert.Throws<InputException>(() => NozzlePath.Of(take, new CaptureSetup()));
        Assert.Contains("no rigid body", error.Message, StringComparison.Ordinal);
    }
}
