import { HttpError } from '../http.js';
import { account } from '../repository.js';

const LEGACY_PERMISSIONS = { maintain: 'write', triage: 'read' };

export const ACCOUNT_ROUTES = {
  'users/get-authenticated': {
    needs: 'metadata:read',
    answer({ token }) {
      if (account(token.login).type === 'Bot') throw new HttpError(403, 'Resource not accessible by integration');
      return account(token.login);
    },
  },

  'repos/get-collaborator-permission-level': {
    needs: 'metadata:read',
    answer({ repository, params: { username } }) {
      const role = repository.roles.get(username) ?? 'read';
      return { permission: LEGACY_PERMISSIONS[role] ?? role, role_name: role, user: account(username) };
    },
  },
};
