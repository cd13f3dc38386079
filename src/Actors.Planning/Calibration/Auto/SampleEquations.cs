using System.Runtime.CompilerServices;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>
/// The eleven equations of one sample: each cable's length, each winch's torque, and the carriage's two forces and
/// moment. Seven unknowns are the sample's own (the pose and the tensions), so four equations test the model.
/// </summary>
/// <param name="hasTorques">False if the sample's torques are only a guess.</param>
internal sealed class SampleEquations(DrumSample sample, bool hasTorques)
{
    public const int Count = 11;

    private const int Own = 7;
    private const int TorqueRows = 4;
    private const int BalanceRows = 8;
    private const int FirstTension = 3;
    private const double Step = 1e-6;

    // In radians. While two drums stand still their tensions are hardly known, and a full step could turn the carriage
    // upside down, where the moments balance too.
    private const double LargestTiltStep = 0.05;

    // x, y, tilt and four tensions.
    private readonly double[] own = new double[Own];

    private readonly double[] weights = new double[Count];
    private readonly double[] bends = new double[Knots.Winches];

    // The QR decomposition of the equations' slopes by the own unknowns. Each is stored by columns.
    private readonly double[] q = new double[Own * Count];
    private readonly double[] r = new double[Own * Own];
    private Point acceleration;

    public Point Place => (own[0], own[1]);

    /// <summary>The RMS of what the four lengths miss by, in metres, as of the last <see cref="Settle"/>.</summary>
    public double LengthMisfit { get; private set; }

    /// <summary>Puts the carriage roughly where this model has it.</summary>
    public void Guess(RobotModel model)
    {
        (own[0], own[1]) = CableState.Unloaded([.. sample.Drums.Select(drum => drum.Reading)])
            .Locate(model.Cables).Position;
        own.AsSpan(FirstTension).Fill(model.Settings.MiddleTorque / model.Settings.Winch.DrumRadius);
    }

    /// <summary>Brings the own unknowns nearer to their best values, and returns the sum of squares left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Settle(RobotModel model)
    {
        FindMotion(model);
        Weigh(model);
        Span<double> residuals = stackalloc double[Count];
        Span<double> step = stackalloc double[Own];
        Evaluate(model, residuals);
        Decompose(model, residuals);
        RemoveOwn(residuals, step);
        for (var k = Own - 1; k >= 0; k--)
        {
            for (var later = k + 1; later < Own; later++)
                step[k] -= r[(later * Own) + k] * step[later];
            step[k] /= r[(k * Own) + k];
        }

        var share = Math.Min(1, LargestTiltStep / Math.Abs(step[2]));
        for (var k = 0; k < Own; k++)
            own[k] -= share * step[k];

        LengthMisfit = Math.Sqrt(Dot(residuals[..TorqueRows], residuals[..TorqueRows]) / TorqueRows) / weights[0];
        return Dot(residuals, residuals);
    }

    /// <summary>The weighted residuals under a model, less all that another pose or tension would explain.</summary>
    public void Unexplained(RobotModel model, Span<double> residuals)
    {
        Evaluate(model, residuals);
        RemoveOwn(residuals, stackalloc double[Own]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(RobotModel model, Span<double> residuals)
    {
        var middle = model.Settings.MiddleTorque;
        var (sin, cos) = Math.SinCos(own[2]);
        var force = -model.Mass * (acceleration + new Point(0, Dynamics.Gravity));
        var moment = Turned(model.CentreOfMass, sin, cos).Cross(force);
        for (var i = 0; i < Knots.Winches; i++)
        {
            var (cable, winch, drum) = (model.Cables[i], model.Winches[i], sample.Drums[i]);
            var tension = own[FirstTension + i];
            var arm = Turned(cable.Mount, sin, cos);
            var span = Place + arm - cable.Pulley;
            var length = span.Length;
            var lever = model.Radius(i, drum.Reading) / winch.Strength;
            var stretch = (tension - (middle / lever)) * (length + model.LeadLength) / model.Rigidity;
            residuals[i] = length + bends[i] - cable.LengthOf(drum.Reading) - stretch;

            var load = tension * lever;
            var friction = winch.Friction * (1 + (model.LoadFriction * ((load / middle) - 1)));
            residuals[TorqueRows + i] = drum.Torque - load
                + (friction * drum.Direction) + (model.ViscousFriction * drum.Rate)
                + (winch.Inertia * drum.Acceleration / model.Settings.Winch.DrumRadius);

            var pull = span * (-tension / length);
            force += pull;
            moment += arm.Cross(pull);
        }

        (residuals[BalanceRows], residuals[BalanceRows + 1], residuals[BalanceRows + 2]) = (force.X, force.Y, moment);
        for (var row = 0; row < Count; row++)
            residuals[row] *= weights[row];
    }

    // A cable that swings about its pulley at speed v grows at v² / length, even when the carriage does not accelerate.
    private void FindMotion(RobotModel model)
    {
        var spans = new Point[Knots.Winches];
        var along = new double[Knots.Winches];
        for (var i = 0; i < Knots.Winches; i++)
        {
            spans[i] = model.Cables[i].Span(Place);
            along[i] = model.Cables[i].SlopeAt(sample.Drums[i].Reading) * sample.Drums[i].Rate;
        }

        var velocity = CableState.LeastSquaresMotion(spans, along);
        for (var i = 0; i < Knots.Winches; i++)
        {
            var across = spans[i].Unit.Cross(velocity);
            var swing = across * across / spans[i].Length;
            bends[i] = swing * sample.TimeVariance / 2;
            along[i] = (model.Cables[i].SlopeAt(sample.Drums[i].Reading) * sample.Drums[i].Acceleration) - swing;
        }

        acceleration = CableState.LeastSquaresMotion(spans, along);
    }

    // One over the error that is expected of each equation. The fit scales them all by what it finds.
    private void Weigh(RobotModel model)
    {
        var middle = model.Settings.MiddleTorque;
        var inertial = model.Mass * acceleration.Length;
        var forceNoise = (0.003 * middle / model.Settings.Winch.DrumRadius) + (0.15 * inertial);
        for (var i = 0; i < Knots.Winches; i++)
        {
            var stuck = sample.Drums[i].Stuck * (Math.Abs(model.Winches[i].Friction) + (0.05 * middle));
            weights[i] = 1 / (1e-4 + (1e-5 * model.Diagonal));
            weights[TorqueRows + i] = 1 / (((hasTorques ? 0.004 : 0.3) * middle) + stuck);
        }

        weights[BalanceRows] = weights[BalanceRows + 1] = 1 / forceNoise;
        weights[BalanceRows + 2] = 1 / (forceNoise * Math.Max(model.Cables[0].Mount.Length, 0.01));
    }

    // Gram-Schmidt, on slopes found by finite differences.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decompose(RobotModel model, ReadOnlySpan<double> residuals)
    {
        for (var k = 0; k < Own; k++)
        {
            var column = q.AsSpan(k * Count, Count);
            own[k] += Step;
            Evaluate(model, column);
            own[k] -= Step;
            for (var row = 0; row < Count; row++)
                column[row] = (column[row] - residuals[row]) / Step;
            RemoveOwn(column, r.AsSpan(k * Own, k));

            // The tilt has no slope if all four cables meet at the nozzle, and then stays as it is.
            var norm = r[(k * Own) + k] = Math.Sqrt(Dot(column, column) + 1e-6);
            for (var row = 0; row < Count; row++)
                column[row] /= norm;
        }
    }

    // Subtracts a vector's parts along the first columns of q: as many as `parts` has room for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveOwn(Span<double> vector, Span<double> parts)
    {
        for (var k = 0; k < parts.Length; k++)
        {
            var column = q.AsSpan(k * Count, Count);
            var part = parts[k] = Dot(column, vector);
            for (var row = 0; row < column.Length; row++)
                vector[row] -= part * column[row];
        }
    }

    private static Point Turned(Point p, double sin, double cos) =>
        new((cos * p.X) - (sin * p.Y), (sin * p.X) + (cos * p.Y));
}
