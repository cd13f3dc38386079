using System.Numerics;

namespace GtgActors.Planning.Capture;

/// <summary>
/// What was tracked. The can and the surface are each a rigid body's name, or three or four markers'.
/// </summary>
/// <param name="Can">Null for the rigid body that moves furthest.</param>
/// <param name="Surface">Null for the other rigid body, if there is just one, or else the plane of the motion.</param>
/// <param name="Nozzle">The nozzle in the can's frame.</param>
internal sealed record CaptureSetup(string? Can = null, string? Surface = null, Vector3 Nozzle = default)
{
    public Vector3 Up { get; init; } = Vector3.UnitY;

    /// <summary>Looks at the surface from its other side.</summary>
    public bool Mirror { get; init; }
}

/// <summary>The nozzle's pose in the surface's frame: x to the right, y up and z out towards the artist.</summary>
internal sealed record NozzlePath(
    string Can, string? Surface, ImmutableArray<MotionSegment> Sweeps, ImmutableArray<string> Warnings)
{
    public static NozzlePath Of(MotiveTake take, CaptureSetup setup)
    {
        var can = setup.Can is null ? take.MovingBody(", or name the can's markers with --can") : Find(take, setup.Can);
        var surface = setup.Surface is null ? OnlyOtherBody(take, can, setup) : Find(take, setup.Surface);
        var carriers = PosesOf(surface, take.Times.Length);
        var offset = new Pose(setup.Nozzle, Quaternion.Identity);
        var carried = can.Poses.ToDictionary(
            seen => seen.Key, seen => carriers[seen.Key].Inverse * seen.Value * offset);
        List<Vector3> path = [.. carried.Values.Select(pose => pose.Position)];

        // Markers give the surface's frame outright. A rigid body's axes are the room's on the day it was defined.
        List<string> warnings = [];
        var frame = surface is not null && !take.Bodies.Contains(surface)
            ? Pose.Identity
            : PlaneOf(surface, path, warnings).Upright(Vector3.Transform(setup.Up, carriers[0].Inverse.Rotation));
        if (setup.Mirror)
            frame *= new Pose(Vector3.Zero, Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI));

        // sTn = wTs⁻¹ wTc cTn
        var poses = carried.ToImmutableSortedDictionary(seen => seen.Key, seen => frame.Inverse * seen.Value);
        var sweeps = MotionSegment.Of(take, can with { Poses = poses });
        if (sweeps.IsEmpty)
            throw take.File.Error(
                $"'{can.Name}' is tracked only in scattered frames. Check the cameras, and capture again.");
        if (sweeps.Length > 1)
        {
            warnings.Add($"'{can.Name}' is lost {sweeps.Length - 1} time(s) for over {MotionSegment.MaxBridgedGap} s, first "
                + $"at {sweeps[0].Times[^1]:0.00} s. Nothing is painted across such a gap.");
        }

        if (Track.Median(poses.Values.Select(pose => pose.Position)).Z < -0.02 && !setup.Mirror && surface is not null)
            warnings.Add(
                "The nozzle is behind the surface, so the shapes may be mirrored. Check --surface and --nozzle.");
        return new NozzlePath(can.Name, surface?.Name, sweeps, [.. take.Warnings, .. warnings]);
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

    // Where the can is given by markers, the only rigid body may be the can itself.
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
        var plane = BestPlane.MostlyHolding(path);

        // The nozzle can leave that plane only on the artist's side.
        return plane.Facing(path.Sum(point => Math.Pow(plane.HeightOf(point), 3)));
    }
}
