namespace GtgActors.Murals.Space;

/// <summary>All that a robot's carriage and cables can touch while its nozzle keeps within one convex area.</summary>
public sealed class Claim
{
    // The least width and height of a carriage, in metres, for one whose cables all meet in one point.
    private const double SmallestBody = 0.01;

    private readonly ConvexPolygon carriage;
    private readonly ConvexPolygon[] cables;

    public Claim(Frame frame, ConvexPolygon area)
    {
        var mounts = frame.Mounts.Select(GeometryConversions.ToPoint).ToList();
        var body = Box.Union(Box.Around(mounts), default(Box).Grown(SmallestBody / 2))!.Value;
        Area = area;
        carriage = ConvexPolygon.Around(from place in area.Corners from corner in body.Corners select place + corner);
        cables =
        [
            .. frame.Pulleys.Zip(mounts, (pulley, mount) =>
                ConvexPolygon.Around([pulley.ToPoint(), .. area.Corners.Select(place => place + mount)])),
        ];
    }

    public ConvexPolygon Area { get; }

    /// <summary>Whether either carriage is near the other robot. Cables may cross, as their planes differ.</summary>
    public bool IsWithin(double gap, Claim other) =>
        carriage.IsWithin(gap, other.carriage) || IsCarriageWithin(gap, other) || other.IsCarriageWithin(gap, this);

    private bool IsCarriageWithin(double gap, Claim other)
    {
        foreach (var cable in other.cables)
        {
            if (carriage.IsWithin(gap, cable))
                return true;
        }

        return false;
    }
}
