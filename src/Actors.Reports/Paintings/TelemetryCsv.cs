using System.Text;

namespace GtgActors.Reports.Paintings;

/// <summary>Writes telemetry.csv as the rows come, so that a long job takes no memory.</summary>
internal sealed class TelemetryCsv : IDisposable
{
    private readonly StreamWriter writer;
    private readonly StringBuilder line = new();
    private readonly bool hasTruth;

    public TelemetryCsv(string folder, bool hasTruth)
    {
        this.hasTruth = hasTruth;
        writer = new StreamWriter(Path.Combine(folder, "telemetry.csv")) { NewLine = "\n" };
        writer.WriteLine(
            $"t,x_ff,y_ff,x_est,y_est,spray,{(hasTruth ? "x_true,y_true,theta_true," : "")}l1,l2,l3,l4,u1,u2,u3,u4");
    }

    public void Write(TelemetryRow row)
    {
        var (time, t, truth) = row;
        Cells(3, time);
        Cells(6, t.XFf, t.YFf, t.X, t.Y);
        Cells(0, t.SprayOpen ? 1 : 0);
        if (hasTruth)
            Cells(6, truth?.X, truth?.Y, truth?.Theta);
        Cells(6, t.Length[0], t.Length[1], t.Length[2], t.Length[3]);
        Cells(4, t.Torque[0], t.Torque[1], t.Torque[2], t.Torque[3]);
        writer.WriteLine(line.Remove(line.Length - 1, 1));
        line.Clear();
    }

    public void Dispose() => writer.Dispose();

    // Writes what the format "F6" and its like would, but several times faster, since a decimal needs no big integers.
    private void Cells(byte decimals, params ReadOnlySpan<double?> values)
    {
        foreach (var value in values)
        {
            if (value * Math.Pow(10, decimals) is > -int.MaxValue and < int.MaxValue and var scaled)
                line.Append(null, $"{new decimal((int)Math.Round(Math.Abs(scaled)), 0, 0, scaled < 0, decimals)},");
            else
                line.Append(null, $"{value},");
        }
    }
}
