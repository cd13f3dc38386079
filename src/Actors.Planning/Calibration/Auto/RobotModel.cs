namespace GtgActors.Planning.Calibration.Auto;

/// <summary>One winch's losses, in N m and kg m².</summary>
/// <param name="Strength">The torque that its motor gives for a command, as a share of the four motors' mean.</param>
internal readonly record struct WinchModel(double Friction, double Inertia, double Strength);

/// <summary>All that self-calibration fits. Its y points straight up.</summary>
/// <param name="Settings">Those that the robot has while it measures itself.</param>
internal sealed record RobotModel(RobotSpec Settings, CableModel[] Cables, WinchModel[] Winches)
{
    public required double Rigidity { get; init; }

    public required double LeadLength { get; init; }

    public required double Mass { get; init; }

    /// <summary>From the nozzle, in the carriage's axes.</summary>
    public required Point CentreOfMass { get; init; }

    /// <summary>In N m for each m/s of cable.</summary>
    public required double ViscousFriction { get; init; }

    /// <summary>The share by which friction grows when the load rises from the middle torque to twice that.</summary>
    public required double LoadFriction { get; init; }

    /// <summary>The rigidity that gives the same stretch at mid-frame with the settings' lead length.</summary>
    public double RigidityAsSet =>
        Rigidity * (Diagonal + (2 * Settings.Cable.LeadLength)) / (Diagonal + (2 * LeadLength));

    /// <summary>The rectangle inside the four pulleys.</summary>
    public Box Frame => new(
        Math.Max(Cables[2].Pulley.X, Cables[3].Pulley.X), Math.Max(Cables[0].Pulley.Y, Cables[3].Pulley.Y),
        Math.Min(Cables[0].Pulley.X, Cables[1].Pulley.X), Math.Min(Cables[1].Pulley.Y, Cables[2].Pulley.Y));

    public double Top => Cables[1].Pulley.DistanceTo(Cables[2].Pulley);

    public double Right => Cables[0].Pulley.DistanceTo(Cables[1].Pulley);

    public double Diagonal => Cables[0].Pulley.DistanceTo(Cables[2].Pulley);

    /// <summary>A drum's radius: the length's slope, less the stretch of each metre that is paid out.</summary>
    public double Radius(int cable, double reading) =>
        (Settings.Winch.DrumRadius * Cables[cable].SlopeAt(reading)) - (Settings.MiddleTorque / Rigidity);

    /// <summary>What the drums read with an upright carriage at this place, if no cable stretches.</summary>
    public CableState StateAt(Point place) =>
        CableState.Unloaded(Array.ConvertAll(Cables, cable => cable.ReadingOf(cable.Span(place).Length)));

    /// <summary>The shift and turn that lay this model's pulleys most closely over these.</summary>
    public RigidTransform OverlayOn(IEnumerable<Point> pulleys) =>
        RigidTransform.Of([.. Cables.Select(cable => cable.Pulley).Zip(pulleys)], mirrored: false);
}
