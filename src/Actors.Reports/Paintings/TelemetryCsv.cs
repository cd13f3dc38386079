using System.Text;

namespace GtgActors.Reports.Paintings;

/// <summary>Writes telemetry.csv as the samples come, so a long job takes no memory.</summary>
internal sealed class TelemetryCsv : IDisposable
{
    private readonly StreamWriter writer;
    private readonly StringBuilder row = new();
    private readonly bool hasTruth;

    public TelemetryCsv(string folder, bool hasTruth)
    {
        this.hasTruth = hasTruth;
        writer = new StreamWriter(Path.Combine(folder, "telemetry.csv")) { NewLine = "\n" };
        writer.WriteLine(
            $"t,x_ff,y_ff,x_est,y_est,spray,{(hasTruth ? "x_true,y_true,theta_true," : "")}l1,l2,l3,l4,u1,u2,u3,u4");
    }

    public void Write(TelemetryRow sample)
    {
        var (t, truth) = (sample.Telemetry, sample.Truth);
        Cells(3, sample.Time);
        Cells(6, t.XFf, t.YFf, t.X, t.Y);
        Cells(0, t.SprayOpen ? 1 : 0);
        if (hasTruth)
            Cells(6, truth?.X, truth?.Y, truth?.Theta);
        Cells(6, t.Length[0], t.Length[1], t.Length[2], t.Length[3]);
        Cells(4, t.Torque[0], t.Torque[1], t.Torque[2], t.Torque[3]);
        writer.WriteLine(row.Remove(row.Length - 1, 1));
        row.Clear();
    }

    public void Dispose() => writer.Dispose();

    // As "F6" and the like would write them. A decimal is several times quicker, since it needs no big integers.
    private void Cells(byte decimals, params ReadOnlySpan<double?> values)
    {
        foreach (var value in values)
        {
            if (value * Math.Pow(10, decimals) is > -int.MaxValue and < int.MaxValue and var scaled)
                row.Append(null, $"{new decimal((int)Math.Round(Math.Abs(scaled)), 0, 0, scaled < 0, decimals)},");
            else
                row.Append(null, $"{value},");
        }
    }
}
