using System.Numerics;
using System.Text;

namespace GtgActors.TestSupport;

/// <summary>Writes a Motive export of known motion, in millimetres, with seeded noise of up to 0.2 mm.</summary>
public sealed class SyntheticTake(double duration)
{
    public const int Rate = 120;

    private readonly List<(string Type, string Name, Func<double, Matrix4x4?> Pose)> assets = [];

    /// <param name="pose">Null while it is not tracked.</param>
    /// <param name="markers">In the body's frame; each is exported as NAME:1, NAME:2 and so on.</param>
    public SyntheticTake Body(string name, Func<double, Matrix4x4?> pose, params Vector3[] markers)
    {
        assets.Add(("Rigid Body", name, pose));
        assets.AddRange(markers.Select((marker, i) => ("Rigid Body Marker", $"{name}:{i + 1}",
            (Func<double, Matrix4x4?>)(time => Matrix4x4.CreateTranslation(marker) * pose(time)))));
        return this;
    }

    public SyntheticTake Marker(string name, Vector3 place, Func<double, Matrix4x4?> carrier)
    {
        assets.Add(("Marker", name, time => Matrix4x4.CreateTranslation(place) * carrier(time)));
        return this;
    }

    public string ToCsv()
    {
        var columns = assets.SelectMany(asset =>
            (asset.Type == "Rigid Body" ? "XYZW" : "").Select(axis => (asset, "Rotation", axis))
            .Concat("XYZ".Select(axis => (asset, "Position", axis)))).ToList();
        var csv = new StringBuilder().AppendJoin(
            '\n',
            $"Format Version,1.23,Export Frame Rate,{Rate}.000,Rotation Type,Quaternion,Length Units,Millimeters",
            "",
            ",Type," + string.Join(',', columns.Select(column => column.asset.Type)),
            ",Name," + string.Join(',', columns.Select(column => column.asset.Name)),
            ",ID," + string.Join(',', columns.Select(column => assets.IndexOf(column.asset))),
            ",," + string.Join(',', columns.Select(column => column.Item2)),
            "Frame,Time (Seconds)," + string.Join(',', columns.Select(column => column.axis)));
        var noise = new Random(1);
        for (var frame = 0; frame <= duration * Rate; frame++)
        {
            var time = frame / (double)Rate;
            var cells = assets.Select(asset => Cells(asset.Pose(time), asset.Type == "Rigid Body", noise));
            csv.Append('\n').AppendJoin(',', cells.Prepend($"{frame + 500},{time:F6}"));
        }

        return csv.Append('\n').ToString();
    }

    private static string Cells(Matrix4x4? seen, bool isBody, Random noise)
    {
        if (seen is not { } pose)
            return isBody ? ",,,,,," : ",,";
        var q = Quaternion.CreateFromRotationMatrix(pose);
        var place = Enumerable.Range(0, 3)
            .Select(axis => $"{(1000 * pose.Translation[axis]) + (0.4 * noise.NextDouble()) - 0.2:F3}");
        return (isBody ? $"{q.X:F6},{q.Y:F6},{q.Z:F6},{q.W:F6}," : "") + string.Join(',', place);
    }
}
