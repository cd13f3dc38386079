using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Calibration;

namespace GtgActors.Planning.Tests.Calibration;

public sealed class CalibrationFileTests
{
    private const string SerialRow =
        "3: 1.2 0.7 - 1.3 0.8\t|\t0 8 -1.61 -0.9\t|\t0 8 -2.06 -0.2\t|\t0 8 -1.84 1.0\t|\t0 8 -1.46 0.4\t|\t1\r\n";

    [Theory]
    [InlineData("robot.winch { drum-radius = 14mm, friction = 0.2 } # mine")]
    [InlineData("# mine\n{ \"robot\": { \"winch\": { \"drum-radius\": 0.014 } } }\n// the end }\n")]
    [InlineData("robot { winch.drum-radius = 14mm\r\ncalibration.length-linear = [0.1, 0.1, 0.1, 0.1] } # mine\r\n")]
    public void A_robot_file_keeps_its_text_and_gains_the_fitted_values(string text)
    {
        var file = new RobotFile(InputFile.FromText("robot.conf", text));
        var expected = file.Settings.Clone();
        expected.Robot.Winch.Friction = 0.05;
        expected.Robot.Cable.Rigidity = 12345;
        expected.Robot.Calibration.LengthLinear[2] = -0.03;
        expected.Robot.Calibration.PulleyOffsets[1].Y = 0.012;

        var written = file.With(expected.Robot);

        Assert.Equal(expected, SettingsFile.Load([InputFile.FromText("new.conf", written)]));
        Assert.Contains("# mine", written, StringComparison.Ordinal);
    }

    [Fact]
    public void Fitted_values_beyond_what_a_robot_file_allows_are_refused()
    {
        var file = new RobotFile(null);
        var found = file.Settings.Robot.Clone();
        found.Calibration.LengthLinear[0] = 0.9;

        Assert.Throws<CalibrationException>(() => file.With(found));
    }

    [Theory]
    [InlineData("3: 1.2 0.7 - 1.3 0.8", "")]
    [InlineData("-1.61", "#DIV/0!")]
    public void A_garbled_row_of_the_authors_log_keeps_its_tick_and_a_stray_line_does_not(string part, string damage)
    {
        var garbled = SerialRow.Replace(part, damage, StringComparison.Ordinal);
        var text = SerialRow + "START\r\n" + garbled + string.Concat(Enumerable.Repeat(SerialRow, 100));

        var log = RobotLog.Read(InputFile.FromText("log.txt", text));

        Assert.Equal([0, 0.02, 0.03], log.Rows.Take(3).Select(row => row.Time));
        Assert.Equal([1.61, 2.06, 1.84, 1.46], log.Rows[0].Lengths);
    }

    [Fact]
    public void A_log_of_a_robot_at_rest_calibrates_nothing()
    {
        var rows = Enumerable.Range(0, 500).Select(i => $"{i / 100.0},0,0,0,0,0,1.8,1.8,1.8,1.8,0.6,0.7,0.7,0.6\n");
        var log = RobotLog.Read(InputFile.FromText(
            "log.csv", string.Concat(rows.Prepend("t,x_ff,y_ff,x_est,y_est,spray,l1,l2,l3,l4,u1,u2,u3,u4\n"))));

        var error = Assert.Throws<CalibrationException>(() =>
            Calibrator.Calibrate(log, SettingsFile.Defaults.Robot, null));

        Assert.Contains("does not show the friction or cable rigidity", error.Message, StringComparison.Ordinal);
    }
}
