namespace GtgActors.Planning.Calibration.Auto;

/// <summary>Lists what a calibration found, each beside its earlier value and its doubt.</summary>
internal sealed class MeasuredValues(RobotSpec before, RobotSpec found, ModelDoubt doubt)
{
    public IEnumerable<MeasuredValue> Geometry()
    {
        var drawn = before.Pulleys.Select(pulley => new Point(pulley.X, pulley.Y)).ToList();
        var home = new Point(before.Home.X, before.Home.Y);
        for (var i = 0; i < Knots.Winches; i++)
        {
            Point Pulley(RobotModel model) => model.OverlayOn(drawn).Apply(model.Cables[i].Pulley);
            yield return Value(
                $"pulley {i + 1} x", "m", spec => spec.CalibratedPulley(i).X, doubt.Of(model => Pulley(model).X));
            yield return Value(
                $"pulley {i + 1} y", "m", spec => spec.CalibratedPulley(i).Y, doubt.Of(model => Pulley(model).Y));

            // The radius with the carriage at home, and the share by which it grows for each metre that is wound on.
            yield return Value(
                $"drum {i + 1} radius", "m", spec => spec.DrumRadiusAt(i, CableModel.Of(spec)[i].Span(home).Length),
                doubt.Of(model => model.Radius(i, model.StateAt(home).Readings[i])));
            yield return Value(
                $"drum {i + 1} build-up", "1/m", spec => 0 - (2 * spec.Calibration.LengthQuadratic[i]),
                doubt.Of(model => 2 * model.Cables[i].Quadratic));
        }
    }

    public IEnumerable<MeasuredValue> Dynamics()
    {
        for (var i = 0; i < Knots.Winches; i++)
        {
            yield return Value(
                $"winch {i + 1} friction", "N m", spec => spec.FrictionOf(i),
                doubt.OfForce(model => model.Winches[i].Friction));
            yield return Value(
                $"winch {i + 1} inertia", "kg m^2", spec => spec.RotorInertiaOf(i),
                doubt.OfForce(model => model.Winches[i].Inertia));
        }

        yield return Value("cable rigidity", "N", spec => spec.Cable.Rigidity, doubt.OfForce(m => m.RigidityAsSet));
        yield return Value("carriage mass", "kg", spec => spec.Carriage.FullMass, doubt.OfForce(model => model.Mass));
    }

    private MeasuredValue Value(string name, string unit, Func<RobotSpec, double> setting, double deviation) =>
        new() { Name = name, Unit = unit, Before = setting(before), Value = setting(found), Doubt = deviation };
}
