using System.Numerics;

namespace GtgActors.Planning.Capture;

/// <summary>Names the can and the surface, each as a rigid body or as three or four markers.</summary>
/// <param name="Can">Null for the rigid body that moves furthest.</param>
/// <param name="Surface">Null for the only other rigid body, or failing that for the plane of the motion.</param>
/// <param name="Nozzle">The nozzle's position in the can's frame, in metres.</param>
public sealed record CaptureSetup(string? Can = null, string? Surface = null, Vector3 Nozzle = default)
{
    public Vector3 Up { get; init; } = Vector3.UnitY;

    /// <summary>Looks at the surface from its other side.</summary>
    public bool Mirror { get; init; }
}

/// <summary>The nozzle's pose in the surface's frame: x to the right, y up and z out towards the artist.</summary>
public sealed record NozzlePath(
    string Can, string? Surface, ImmutableArray<MotionSegment> Segments, ImmutableArray<string> Warnings)
{
    public static NozzlePath Of(MotiveTake take, CaptureSetup setup)
    {
        var can = setup.Can is null ? take.MovingBody(", or name the can's markers with --can") : Find(take, setup.Can);
        var surface = setup.Surface is null ? OnlyOtherBody(take, can, setup) : Find(take, setup.Surface);
        var surfacePoses = PosesOf(surface, take.Times.Length);

        // The nozzle in the surface's frame: surface⁻¹ × can × nozzle.
        var offset = new Pose(setup.Nozzle, Quaternion.Identity);
        var onSurface = can.Poses.ToDictionary(
            seen => seen.Key, seen => surfacePoses[seen.Key].Inverse * seen.Value * offset);
        List<Vector3> path = [.. onSurface.Values.Select(pose => pose.Position)];

        // Named markers define the surface's frame directly. A rigid body's axes are arbitrary (those of the room when
        // it was defined), so a plane is fitted instead.
        List<string> warnings = [];
        var frame = surface is not null && !take.Bodies.Contains(surface)
            ? Pose.Identity
            : PlaneOf(surface, path, warnings).Upright(Vector3.Transform(setup.Up, surfacePoses[0].Inverse.Rotation));
        if (setup.Mirror)
            frame *= new Pose(Vector3.Zero, Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI));

        var poses = onSurface.ToImmutableSortedDictionary(seen => seen.Key, seen => frame.Inverse * seen.Value);
        var segments = MotionSegment.Of(take, can with { Poses = poses });
        if (segments.IsEmpty)
            throw take.File.Error(
                $"'{can.Name}' is tracked only in scattered frames. Check the cameras, and capture again.");
        if (segments.Length > 1)
        {
            warnings.Add($"'{can.Name}' is lost {segments.Length - 1} time(s) for over {MotionSegment.MaxBridgedGap} s,"
                + $" first at {segments[0].Times[^1]:0.00} s. Nothing is painted across such a gap.");
        }

        if (Track.Median(poses.Values.Select(pose => pose.Position)).Z < -0.02 && !setup.Mirror && surface is not null)
            warnings.Add(
                "The nozzle is behind the surface, so the shapes may be mirrored. Check --surface and --nozzle.");
        return new NozzlePath(can.Name, surface?.Name, segments, [.. take.Warnings, .. warnings]);
    }

    private static Track Find(MotiveTake take, string names)
    {
        if (take.FindBody(names) is { } body)
            return body.Poses.IsEmpty ? throw take.File.Error($"'{body.Name}' is never tracked. Name another.") : body;
        List<Track> markers = [.. names.Split(',').Select(take.Marker)];
        return markers.Count is 3 or 4
            ? MarkerFrame.Of(take, markers)
            : throw take.File.Error($"'{names}' makes no frame. Name a rigid body, or three or four markers with "
                + "commas between: the origin, one along x, one towards y, and a spare.");
    }

    // When markers define the can, a rigid body may track that same can. So a body counts as the surface only if it
    // moves less than half as far.
    private static Track? OnlyOtherBody(MotiveTake take, Track can, CaptureSetup setup) =>
        take.Bodies.Where(body => body != can && !body.Poses.IsEmpty)
            .Where(body => setup.Can is null || body.Range < can.Range / 2)
            .ToList() is [var only] ? only : null;

    // A surface hardly moves, so while it is hidden it stays where it was last seen.
    private static Pose[] PosesOf(Track? surface, int frames)
    {
        var poses = new Pose[frames];
        var last = surface?.Poses.Values.First() ?? Pose.Identity;
        for (var frame = 0; frame < frames; frame++)
            poses[frame] = last = surface?.Poses.GetValueOrDefault(frame, last) ?? last;
        return poses;
    }

    private static BestPlane PlaneOf(Track? surface, List<Vector3> path, List<string> warnings)
    {
        List<Vector3> corners = [.. surface?.Markers.Select(marker => marker.PlaceOn(surface)).OfType<Vector3>() ?? []];
        if (corners.Count >= 3)
        {
            var marked = BestPlane.Through(corners);
            return marked.Facing(path.Sum(marked.HeightOf));
        }

        warnings.Add("No markers show the surface, so it is taken to be the plane that the nozzle mostly moves in. "
            + "If the picture is mirrored, give --mirror.");
        var plane = BestPlane.ThroughMostOf(path);

        // The nozzle can move far from that plane only on the artist's side, so the skew of its heights shows which.
        return plane.Facing(path.Sum(point => Math.Pow(plane.HeightOf(point), 3)));
    }
}
