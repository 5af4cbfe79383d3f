using System.Runtime.CompilerServices;
using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

public class PowerLawTests
{
    private static IEnumerable<TestCaseData> Battery => StatedClaim.Of(new PowerLaw());

    private static IEnumerable<TestCaseData> OwnStudy => StatedClaim.Of(
        new Study("swirl",
            new ConvectionDiffusion(
                2, "exp(x/2)*sin(2*x + 3*y + 0.3)", "1 + x*y", "[8*y + x, 2 - 8*x]", ConvectionForm.Divergent),
            Refinement.Uniform(Box.Unit(2), 8, 16, 32, 64),
            new PowerLaw()),
        baselines: Beside("baselines"));

    [TestCaseSource(nameof(Battery)), TestCaseSource(nameof(OwnStudy))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    private static string Beside(string name, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source) ?? "", name);
}
