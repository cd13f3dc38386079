namespace GtgActors.Reports.Formats;

/// <summary>Times, counts and rectangles as every report words them.</summary>
public static class Wording
{
    public static string Duration(double seconds) => (int)Math.Round(seconds) switch
    {
        < 60 => $"{seconds:0.0} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60} s",
        var whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Extent(Box box) => $"{box.Width:0.00} x {box.Height:0.00} m: "
        + $"x from {box.XMin:0.000} to {box.XMax:0.000}, y from {box.YMin:0.000} to {box.YMax:0.000}";

    /// <summary>The text with a space in place of each control character, except for line breaks.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
