namespace Mms.Harness;

/// <summary>A method of stepping in time. It serves any scalar scheme, which need not know of it.</summary>
public interface IStepper
{
    /// <summary>The name by which a study asks for the stepper.</summary>
    string Name { get; }

    /// <summary>The order in the time step.</summary>
    double Order { get; }

    /// <summary>The tableau of a Runge–Kutta method. Its order conditions are then claimed to the order.</summary>
    ButcherTableau? Tableau => null;

    /// <summary>The solution at the end of one step.</summary>
    GridFunction Advance(TimeStep step);

    /// <summary>What the theory promises of a step on one level. The norms of S are measured in any case.</summary>
    IEnumerable<Claim> Claims(StepSetting setting) => [];
}
