/** Notices by mail, judged by what a real mail server has delivered. */
package pass.deposit.system.notices;
