namespace Mms.Tests;

public class TableTests : InFolder
{
    [TestCase("1.0D-3", 1e-3)]
    [TestCase("0.5771964-104", 5.771964e-105)]
    [TestCase(".196937E-02", 0.00196937)]
    [TestCase("208896.", 208896)]
    [TestCase("inf", double.PositiveInfinity)]
    [TestCase("1,5", 1.5)]
    public void ReadsANumber(string text, double value) =>
        Assert.That(TableFile.Read(Here.Write("t.csv", $"h;e\n1;{text}\n"), "h")[0].Values(1), Is.EqualTo([value]));

    [TestCase("h;l2\n0,1;0,01\n0,05;0,0025\n0,025;0,000625", TestName = "decimal commas")]
    [TestCase("h\tl2\n0.025\t6.25e-4\n0.05\t2.5e-3\n0.1\t1e-2\n", TestName = "tabs, finest first")]
    [TestCase("Run 7 of the heat code\n\n#   h      l2\n"
        + "  .1D+00  .1D-01\n\n  .5D-01  .25D-02 ! fine\n  .25D-01 .625D-03\n",
        TestName = "a title, comments and D exponents")]
    [TestCase(",h,l2\n0,0.1,0.01\n1,0.05,0.0025\n2,0.025,0.000625\n", TestName = "an unnamed index column")]
    [TestCase("h l2\n0 0.1 0.01\n1 0.05 0.0025\n2 0.025 0.000625\n", TestName = "an index column between spaces")]
    [TestCase("H l2 order\n0.1 0.01\n0.05 0.0025 2\n0.025 0.000625 2\n", TestName = "a column of orders")]
    [TestCase("\"h\",\"l2\"\n\"0,1\",\"0,01\"\n\"0,05\",\"0,0025\"\n\"0,025\",\"0,000625\"\n", TestName = "quotes")]
    [TestCase("| h | l2 |\n|---|---|\n| 0.1 | 0.01 |\n| 0.05 | 0.0025 |\n| 0.025 | 0.000625 |\n",
        TestName = "Markdown")]
    [TestCase("title=\"a\"\nvariables=\"h=1/N\",\"l2\"\nzone t=\"A\"\n0.1 0.01\n0.05 0.0025\n0.025 0.000625\n",
        TestName = "Tecplot")]
    public void ReadsTheSameTable(string text) => AssertIsTheSample(Here.Write("t.csv", text));

    [Test]
    public void ReadsItHoweverItIsSaved() =>
        Samples.Savings("# Größe\n" + Samples.Table).ToList()
            .ForEach(bytes => AssertIsTheSample(Here.Write("t.csv", bytes)));

    [TestCase("h,l2\n0,1,0,01\n0,05,0,0025\n", "both decimal marks and separators")]
    [TestCase("h;l2\n0.1;1,5\n0.05;0,4\n", "decimal mark is ambiguous")]
    [TestCase("h,l2\n0.1,1\n0.05,oops\n0.025,0.06\n", "t.csv:3: column 'l2': 'oops' is not a number")]
    [TestCase("h,l2\n#DIV/0!,1\n0.05,0.25\n", "'#DIV/0!' is not a number")]
    [TestCase("h l2\n0.1 1\n0.05 *****\n", "Fortran format")]
    [TestCase("h,l2\n0.1,1\n0.1,2\n", "same grid")]
    [TestCase("h,l2\n0.1,-1\n", "cannot be negative")]
    [TestCase("dx,l2\n0.1,1\n", "no column 'h'; it has dx, l2")]
    [TestCase("", "no rows of numbers")]
    public void NamesTheCause(string text, string cause) =>
        Tool.Run("order", Here.Write("t.csv", text), "--claimed", "2").IsRefusal(cause);

    private static void AssertIsTheSample(string path) =>
        Assert.That(ErrorSeries.Read(path, new("h", null), [], null, _ => { }).Single().Samples,
            Is.EqualTo(new ErrorSample[] { new(0.1, 0.01), new(0.05, 0.0025), new(0.025, 0.000625) }));
}
