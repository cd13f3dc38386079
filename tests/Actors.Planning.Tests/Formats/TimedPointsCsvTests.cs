using System.Text;
using GtgActors.Files;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Formats;

public class TimedPointsCsvTests
{
    [Theory]
    [InlineData("t,x,y,paint\n0,1.5,-2,0\n0.5,3,4,1\n")]
    [InlineData("Paint,Y,note,X,Time\r\n0,-2,a,1.5,0\r\n1,4,\"b,\nc\",3,0.5")]
    [InlineData("t;x;y;paint\n0;1,5;-2;FALSE\n0,5;3;4;TRUE\n")]
    [InlineData("t\tx\ty\tpaint\n0\t1.5\t\u22122\tno\n5e-1\t3\t4\tyes\n")]
    [InlineData("\"t\",\"x\",\"y\",\"paint\"\n\"0\",\"1,5\",\"-2\",\"0\"\n\"0,5\",\"3\",\"4\",\"1,0\"\n")]
    [InlineData("A 5\" letter,,,,\n\n t , x , y , paint ,,\n,,,,\n0, 1.5, -2, 0,,\n\n# half way\n0.5,3,4,1,,\n,,,\n")]
    [InlineData("# t x y paint\n0.0  1.5 -2.0 0.0\n 0.5 3.0  4.0 1.0\n")]
    [InlineData("t (ms),x [mm],y (m),paint\n0,1500,-2,0\n500,3000,4,1\n")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        var read = Read(text);

        Assert.Equal([0, 0.5], read.Times.ToArray());
        Assert.Equal([new Point(1.5, -2), new Point(3, 4)], read.Points.ToArray());
        Assert.Equal([false, true], read.Paint.ToArray());
    }

    [Fact]
    public void Paint_is_empty_without_its_column() => Assert.Empty(Read("t,x,y\n0,0,0\n1,1,1").Paint);

    [Theory]
    [InlineData("", "a.csv: the file is empty")]
    [InlineData("0,1,2\n1,2,3", "no header row with the columns t, x, y")]
    [InlineData("t,x,y\n0,0,0", "fewer than two rows")]
    [InlineData("title\n\nt,x,y\n0,0,0\n\n0,1,1", "line 6: time must increase")]
    [InlineData("t,x,y\n0,0,0\n1,abc,1", "line 3: x is 'abc'")]
    [InlineData("t,x,y\n0,0,0\n1,NaN,1", "line 3: x is 'NaN'")]
    [InlineData("t,x,y\n0,0,0\n#REF!,1,1\n2,2,2", "line 3: t is '#REF!'")]
    [InlineData("t,x,y\n0,0,0\n#N/A,#N/A,#N/A\n2,2,2", "line 3: t is '#N/A'")]
    [InlineData("t;x;y\n0;0;0\n#¡DIV/0!;1;1\n2;2;2", "line 3: t is '#¡DIV/0!'")]
    [InlineData("t,x,y\n0,0,0\n1,1", "line 3: y is empty")]
    [InlineData("t,x,y,paint\n0,0,0,2", "line 2: paint is '2'")]
    [InlineData("t,x,y\n0,5,1,5,2,5", "line 2: 6 cells under a header of 3")]
    [InlineData("t,x,y,\n0,1,5,2\n1,1,5,2", "line 2: 4 cells under a header of 3")]
    [InlineData("t;x;y\n0.5;1,234;0", "line 2: x is '1,234'. Earlier numbers have '.'")]
    [InlineData("t,x,y,X\n0,0,0,0", "line 1: more than one column")]
    [InlineData("t,x (px),y\n0,0,0", "the unit of 'x (px)'")]
    [InlineData("t,x,y,note\n0,0,0,\n1,1,1,5\" cap\n2,2,2,\n3,3,3,", "line 3: a quotation mark is not closed")]
    public void A_bad_table_is_refused_with_its_place_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Three_hours_at_100_Hz_fit()
    {
        var text = new StringBuilder("t,x,y,paint\n");
        for (var row = 0; row < 3 * 3600 * 100; row++)
            text.Append(row).Append("e-2,-1.234567,-0.765432,1\n");

        Assert.InRange(text.Length, 0, TimedPointsCsv.MaxBytes);
        Assert.Equal(10799.99, Read(text.ToString()).Times[^1]);
    }

    private static TimedPoints Read(string text) => TimedPointsCsv.Read(InputFile.FromText("a.csv", text));
}
